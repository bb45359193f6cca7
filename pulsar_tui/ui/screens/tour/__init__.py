"""The paper, a step at a time, on Explore's lenses."""
