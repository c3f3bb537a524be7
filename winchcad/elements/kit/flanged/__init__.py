"""A printed reducer alone: any gearbox on a flange, which holds the output shaft."""
