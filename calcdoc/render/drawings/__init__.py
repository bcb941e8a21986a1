"""Small vector figures, drawn from plain floats in pounds and inches and sized in points."""
