"""What a kind of sheet is made of: declared inputs, and a worksheet to write its calculation on."""
