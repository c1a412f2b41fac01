"""What a tree is worth: values, sample points, calculus, proof and units."""
