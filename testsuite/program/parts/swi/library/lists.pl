% A stand-in.
