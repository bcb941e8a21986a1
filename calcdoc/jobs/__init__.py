"""A job: project data and sheets, computed in the order that their links need."""
