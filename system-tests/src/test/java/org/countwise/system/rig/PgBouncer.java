package org.countwise.system.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.countwise.input.Tools;
import org.countwise.output.files.Folders;

/** PgBouncer in transaction mode, with few sessions so that the services must share them. It also offers TLS. */
public final class PgBouncer extends Dependency {
    public final Path certificate;

    private final Path folder = Files.createTempDirectory("countwise-pgbouncer");
    private final String program = Tools.require("pgbouncer", "/usr/sbin");
    private Process process;

    public PgBouncer(PostgresDatabase database) throws Exception {
        certificate = folder.resolve("ca.crt");
        Tools.run(
                Tools.require("openssl"),
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-subj",
                "/CN=localhost",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-keyout",
                folder.resolve("key").toString(),
                "-out",
                certificate.toString());
        Files.writeString(folder.resolve("users"), "\"" + USER + "\" \"" + USER + "\"\n");
        Files.writeString(folder.resolve("pgbouncer.ini"), """
                [databases]
                postgres = host=127.0.0.1 port=%d dbname=%s
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = users
                pool_mode = transaction
                default_pool_size = 6
                server_login_retry = 1
                ignore_startup_parameters = extra_float_digits
                client_tls_sslmode = allow
                client_tls_key_file = key
                client_tls_cert_file = ca.crt
                """.formatted(database.port(), database.name(), port));
        if (isRoot()) {
            Tools.run("chown", "-R", "nobody", folder.toString());
        }
        start();
    }

    @Override
    public void start() throws IOException {
        process = new ProcessBuilder(
                        isRoot()
                                ? List.of(program, "-u", "nobody", "pgbouncer.ini")
                                : List.of(program, "pgbouncer.ini"))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Program.newLog("pgbouncer").toFile())
                .start();
    }

    @Override
    public void stop() {
        Exits.kill(process);
    }

    @Override
    public void close() {
        super.close();
        Folders.delete(folder);
    }
}
