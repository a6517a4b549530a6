"""The paper's figures and tables, drawn from result tables alone. `exhibits.yaml` names the function for each."""
