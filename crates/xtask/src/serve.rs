//! Serves `dist/` on loopback.

use std::fs;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

const USUAL_PORT: u16 = 8080;

/// Without a port, it takes the usual one or else any that is free.
pub(crate) fn serve(port: Option<u16>) -> Result<()> {
    let listen = |port| Server::http(("127.0.0.1", port));
    let server = port
        .map_or_else(|| listen(USUAL_PORT).or_else(|_| listen(0)), listen)
        .map_err(|error| anyhow!("cannot listen: {error}"))?;
    println!(
        "Evenhand is at http://{}/ (Ctrl-C stops it)",
        server.server_addr()
    );
    for request in server.incoming_requests() {
        let wanted = request
            .url()
            .split('?')
            .next()
            .unwrap_or("")
            .trim_start_matches('/');
        let wanted = if wanted.is_empty() {
            "index.html"
        } else {
            wanted
        };
        // Only a name that is in the folder is served, so no path can lead out of it.
        let file = fs::read_dir("dist")?
            .flatten()
            .find(|file| file.file_name() == wanted);
        let kind = match wanted.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("js") => "text/javascript; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            _ => "application/octet-stream",
        };
        let response = match (
            file.and_then(|file| fs::read(file.path()).ok()),
            Header::from_bytes("Content-Type", kind),
        ) {
            (Some(bytes), Ok(header)) => Response::from_data(bytes).with_header(header),
            _ => Response::from_data("Not found").with_status_code(404),
        };
        // A browser that has gone away is no reason to stop serving.
        _ = request.respond(response);
    }
    Ok(())
}
