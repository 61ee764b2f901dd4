"""What a thesis measured or drew that is no sweep. Its file in ``reproduce/`` names them."""
