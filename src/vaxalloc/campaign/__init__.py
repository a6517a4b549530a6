"""One model of a real vaccination campaign. It knows no paper. docs/campaign.md states its keys and equations."""
