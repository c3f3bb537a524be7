"""What is made of a design: files, report, drawings, proof, stress and the live view. None names a kind."""
