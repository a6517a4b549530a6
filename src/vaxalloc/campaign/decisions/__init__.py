"""From runs to a decision: uncertainty, the search for the best list, and cost-effectiveness."""
