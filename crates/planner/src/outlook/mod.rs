//! The next days, played on the rota.
