package gfm.acceptance.scada;

import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A plant's certificate authority, run by OpenSSL in a folder. */
final class OpenSslAuthority {
  private static final String CONFIGURATION =
      """
      [ca]
      default_ca = plant
      [plant]
      database = index
      new_certs_dir = .
      rand_serial = yes
      crlnumber = crlnumber
      certificate = ca.pem
      private_key = ca.key
      default_md = sha256
      default_crl_days = 30
      unique_subject = no
      copy_extensions = copy
      policy = names
      x509_extensions = issued
      [names]
      commonName = supplied
      [issued]
      basicConstraints = critical,CA:false
      authorityKeyIdentifier = keyid
      """;

  private final Path folder;

  OpenSslAuthority(Path folder, String name) throws IOException {
    this.folder = Files.createDirectory(folder);
    Files.writeString(folder.resolve("ca.cnf"), CONFIGURATION);
    Files.writeString(folder.resolve("index"), "");
    Files.writeString(folder.resolve("crlnumber"), "01\n");
    openssl(
        "req -x509 -newkey rsa:2048 -nodes -keyout ca.key -out ca.pem -days 900 -addext keyUsage=critical,keyCertSign,cRLSign -subj /CN="
            + name);
    openssl("x509 -in ca.pem -outform DER -out ca.der");
    openssl("genrsa -out client.key 2048");
  }

  String file(String name) {
    return folder.resolve(name).toString();
  }

  /** Issues NAME.pem for the key client.key, with the URI urn:NAME and this one extended usage. */
  void issue(String name, String usage) throws IOException {
    openssl(
        ("req -new -key client.key -out NAME.csr -subj /CN=NAME -addext subjectAltName=URI:urn:NAME,DNS:localhost"
                + " -addext keyUsage=critical,digitalSignature,nonRepudiation,keyEncipherment,dataEncipherment"
                + " -addext extendedKeyUsage=critical,"
                + usage)
            .replace("NAME", name));
    sign(name, 365);
  }

  /** Makes NAME.pem from the request NAME.csr. */
  String sign(String name, int days) throws IOException {
    openssl(
        "ca -config ca.cnf -batch -notext -in "
            + name
            + ".csr -out "
            + name
            + ".pem -days "
            + days);
    return file(name + ".pem");
  }

  void revoke(String name) throws IOException {
    openssl("ca -config ca.cnf -revoke " + name + ".pem");
  }

  /** Writes the revocation list as list.pem and list.der. */
  void publish(String options) throws IOException {
    openssl("ca -config ca.cnf -gencrl -out list.pem " + options);
    openssl("crl -in list.pem -outform DER -out list.der");
  }

  String openssl(String words) throws IOException {
    List<String> command = new ArrayList<>(List.of(Peers.program("openssl")));
    command.addAll(List.of(words.split(" +")));
    return new Child(new ProcessBuilder(command).directory(folder.toFile())).succeeds();
  }
}
