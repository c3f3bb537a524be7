"""What a stress study is made of."""
