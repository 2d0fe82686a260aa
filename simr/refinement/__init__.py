"""From SIMR's map to aligned segments."""
