//! What would change if the team, its skills or its limits did.
