"""The solved spiral beside its triangular array, seen through seven lenses."""
