package gfm.opcua.pki;

import gfm.support.PrivateFiles;
import gfm.support.Text;
import io.netty.util.NetUtil;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import javax.naming.ldap.Rdn;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.ExtensionsGenerator;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequestBuilder;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.jspecify.annotations.Nullable;

/**
 * Gets the gateway a certificate from the plant's authority. The private key never leaves its
 * folder.
 *
 * @param names the host names and addresses that the certificate should cover
 * @param server whether it is the server's certificate, and not the one towards devices
 */
public record Enrolment(Path folder, List<String> names, boolean server) {

  /**
   * A signing request in PEM form, for the present key and application URI.
   *
   * @param subject as in {@code CN=stand 3,O=Plant}; null keeps that of an issued certificate
   */
  public String request(@Nullable String subject, String standName) throws IOException {
    OwnCertificate own = OwnCertificate.load(folder, names);
    List<GeneralName> alternatives = new ArrayList<>();
    alternatives.add(new GeneralName(GeneralName.uniformResourceIdentifier, own.applicationUri()));
    for (String name : names) {
      alternatives.add(
          new GeneralName(
              NetUtil.createByteArrayFromIpAddressString(name) == null
                  ? GeneralName.dNSName
                  : GeneralName.iPAddress,
              name));
    }
    var extensions = new ExtensionsGenerator();
    extensions.addExtension(
        Extension.subjectAlternativeName,
        false,
        new GeneralNames(alternatives.toArray(GeneralName[]::new)));
    extensions.addExtension(
        Extension.keyUsage,
        true,
        new KeyUsage(
            KeyUsage.digitalSignature
                | KeyUsage.nonRepudiation
                | KeyUsage.keyEncipherment
                | KeyUsage.dataEncipherment));
    extensions.addExtension(
        Extension.extendedKeyUsage,
        false,
        new ExtendedKeyUsage(
            new KeyPurposeId[] {KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth}));
    try {
      byte[] der =
          new JcaPKCS10CertificationRequestBuilder(
                  principal(subject, standName, own), own.keys().getPublic())
              .addAttribute(PKCSObjectIdentifiers.pkcs_9_at_extensionRequest, extensions.generate())
              .build(new JcaContentSignerBuilder("SHA256withRSA").build(own.keys().getPrivate()))
              .getEncoded();
      return new String(Pem.encode("CERTIFICATE REQUEST", der), StandardCharsets.US_ASCII);
    } catch (OperatorCreationException e) {
      throw new IOException("The request cannot be signed", e);
    }
  }

  /**
   * Installs an issued certificate with its chain, and keeps the earlier one beside it. A refusal
   * changes nothing.
   *
   * @param files the certificate, and those of its authorities that the store lacks, in any order
   * @return what some peers may object to
   */
  public List<String> install(List<Path> files, TrustStore store) throws IOException {
    List<X509Certificate> given = new ArrayList<>();
    for (Path file : files) {
      given.addAll(Certificates.read(file));
    }
    OwnCertificate own = OwnCertificate.load(folder, names);
    X509Certificate leaf =
        given.stream()
            .filter(
                each ->
                    Arrays.equals(
                        each.getPublicKey().getEncoded(), own.keys().getPublic().getEncoded()))
            .max(Comparator.comparing(each -> each.getNotAfter().toInstant()))
            .orElseThrow(
                () ->
                    new IOException(
                        "No certificate given is for the key in "
                            + folder
                            + ". Have the output of `gfm trust request` signed, and use --client for both commands or for neither."));
    given.addAll(store.authorities());
    List<X509Certificate> chain = Certificates.chainOf(leaf, given);
    requireUsable(chain);
    ByteArrayOutputStream pem = new ByteArrayOutputStream();
    chain.forEach(each -> pem.writeBytes(Pem.encode("CERTIFICATE", Certificates.encoded(each))));
    Path file = folder.resolve("certificate.pem");
    if (!leaf.equals(own.certificate())) {
      PrivateFiles.write(folder.resolve("previous-certificate.pem"), Files.readAllBytes(file));
    }
    PrivateFiles.write(file, pem.toByteArray());
    return cautions(own, new OwnCertificate(own.keys(), chain));
  }

  private void requireUsable(List<X509Certificate> chain) throws IOException {
    X509Certificate leaf = chain.get(0);
    X509Certificate top = chain.get(chain.size() - 1);
    if (CertificateUtil.getSanUri(leaf).isEmpty()) {
      throw new IOException(
          "The certificate has no application URI. The authority must copy the request's alternative names.");
    }
    if (!Certificates.allows(leaf, Certificates.DIGITAL_SIGNATURE)
        || !Certificates.allows(leaf, Certificates.KEY_ENCIPHERMENT)) {
      throw new IOException(
          "The certificate's key usage must allow digitalSignature and keyEncipherment, as the request does.");
    }
    if (!allowsRole(leaf)) {
      throw new IOException(
          "The certificate's extended key usage lacks "
              + (server ? "serverAuth" : "clientAuth")
              + ", which the request asks for.");
    }
    for (X509Certificate each : chain) {
      if (!Certificates.isValidAt(each, Instant.now())) {
        throw new IOException(
            "The certificate of "
                + Certificates.subject(each)
                + " is "
                + Certificates.validity(each)
                + ".");
      }
    }
    if (!Certificates.isSelfSigned(top)) {
      throw new IOException(
          "The chain lacks the certificate of "
              + Certificates.name(top.getIssuerX500Principal())
              + ". Give its file too.");
    }
  }

  private boolean allowsRole(X509Certificate leaf) throws IOException {
    try {
      List<String> purposes = leaf.getExtendedKeyUsage();
      return purposes == null
          || purposes.contains(
              (server ? KeyPurposeId.id_kp_serverAuth : KeyPurposeId.id_kp_clientAuth).getId());
    } catch (CertificateParsingException e) {
      throw new IOException("The certificate's extended key usage cannot be read", e);
    }
  }

  private List<String> cautions(OwnCertificate before, OwnCertificate issued) {
    List<String> cautions = new ArrayList<>();
    issued.concern(names, Instant.now()).ifPresent(cautions::add);
    if (!issued.applicationUri().equals(before.applicationUri())) {
      cautions.add(
          "it changes the application URI to " + Text.printable(issued.applicationUri()) + ".");
    }
    if (!Certificates.allows(issued.certificate(), Certificates.NON_REPUDIATION)
        || !Certificates.allows(issued.certificate(), Certificates.DATA_ENCIPHERMENT)) {
      cautions.add(
          "its key usage lacks nonRepudiation or dataEncipherment, so strict peers will refuse it.");
    }
    return cautions;
  }

  private static X500Principal principal(
      @Nullable String subject, String standName, OwnCertificate own) throws IOException {
    if (subject == null) {
      return own.isGenerated()
          ? new X500Principal("CN=" + Rdn.escapeValue("gfm-gateway " + standName))
          : own.certificate().getSubjectX500Principal();
    }
    String problem =
        "'" + Text.printable(subject) + "' is not a subject. Write it as in CN=stand 3,O=Plant.";
    if (subject.isBlank()) {
      throw new IOException(problem);
    }
    try {
      return new X500Principal(subject);
    } catch (IllegalArgumentException e) {
      throw new IOException(problem, e);
    }
  }
}
