"""All that sits on the input shaft's end."""
