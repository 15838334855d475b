package org.blindhop.bridge.identity;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Map;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;
import org.bouncycastle.util.io.pem.PemWriter;

/** Keys and certificates as openssl writes them. */
final class Pem {
  private static final Map<String, String> SIGNATURES =
      Map.of("EC", "SHA256withECDSA", "RSA", "SHA256withRSA", "EdDSA", "EdDSA", "Ed25519", "EdDSA");

  private Pem() {}

  static String block(String type, byte[] content) throws IOException {
    StringWriter text = new StringWriter();
    try (PemWriter writer = new PemWriter(text)) {
      writer.writeObject(new PemObject(type, content));
    }
    return text.toString();
  }

  /** The first certificate of a file. Peers pin that one, so the rest of a chain plays no part. */
  static X509Certificate certificate(Path file) throws IOException {
    try {
      return parseCertificate(find(file, "CERTIFICATE").getContent());
    } catch (CertificateException e) {
      throw new IOException(file + " holds a damaged certificate.", e);
    }
  }

  static X509Certificate parseCertificate(byte[] encoded) throws CertificateException {
    return (X509Certificate)
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(encoded));
  }

  static PrivateKey privateKey(Path file, X509Certificate certificate, Optional<String> password)
      throws IOException {
    PemObject block = find(file, "PRIVATE KEY");
    String algorithm = certificate.getPublicKey().getAlgorithm();
    String signature = SIGNATURES.get(algorithm);
    if (signature == null) {
      throw new IOException("The certificate has a " + algorithm + " key. Use EC, RSA or Ed25519.");
    }
    try {
      PrivateKey key =
          KeyFactory.getInstance(algorithm).generatePrivate(pkcs8(block, certificate, password));
      Signature proof = Signature.getInstance(signature);
      // Java 17 does not verify an EdDSA signature of nothing.
      proof.initSign(key);
      proof.update((byte) 1);
      byte[] signed = proof.sign();
      proof.initVerify(certificate.getPublicKey());
      proof.update((byte) 1);
      if (!proof.verify(signed)) {
        throw new GeneralSecurityException("The key does not match.");
      }
      return key;
    } catch (GeneralSecurityException | IOException e) {
      throw new IOException(
          file
              + " does not hold the certificate's private key, or its password is wrong or missing."
              + " An encrypted key must be PKCS #8 with AES (openssl pkcs8 -topk8).",
          e);
    }
  }

  private static PKCS8EncodedKeySpec pkcs8(
      PemObject block, X509Certificate certificate, Optional<String> password)
      throws GeneralSecurityException, IOException {
    return switch (block.getType()) {
      case "PRIVATE KEY" -> new PKCS8EncodedKeySpec(block.getContent());
      case "ENCRYPTED PRIVATE KEY" -> decrypt(block.getContent(), password.orElse(""));
      // The older RSA and EC forms are PKCS #8 without the algorithm, which the certificate has.
      default ->
          new PKCS8EncodedKeySpec(
              new PrivateKeyInfo(
                      SubjectPublicKeyInfo.getInstance(certificate.getPublicKey().getEncoded())
                          .getAlgorithm(),
                      ASN1Primitive.fromByteArray(block.getContent()))
                  .getEncoded());
    };
  }

  private static PKCS8EncodedKeySpec decrypt(byte[] encoded, String password)
      throws GeneralSecurityException, IOException {
    EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(encoded);
    // Java 17 names only the PBES2 family; the parameters name the member.
    String scheme =
        info.getAlgName().equals("PBES2") ? info.getAlgParameters().toString() : info.getAlgName();
    Cipher cipher = Cipher.getInstance(scheme);
    cipher.init(
        Cipher.DECRYPT_MODE,
        SecretKeyFactory.getInstance(scheme).generateSecret(new PBEKeySpec(password.toCharArray())),
        info.getAlgParameters());
    return info.getKeySpec(cipher);
  }

  private static PemObject find(Path file, String typeSuffix) throws IOException {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw new IOException(
          file + " cannot be read. Check that it exists and that the server's user may read it.",
          e);
    }
    // PEM is ASCII, so this also undoes a byte-order mark and UTF-16.
    String text = new String(bytes, StandardCharsets.ISO_8859_1).replaceAll("[^\\n -~]", "");
    try (PemReader reader = new PemReader(new StringReader(text))) {
      for (PemObject block = reader.readPemObject();
          block != null;
          block = reader.readPemObject()) {
        if (block.getType().endsWith(typeSuffix)) {
          return block;
        }
      }
    } catch (IOException | IllegalStateException e) {
      throw new IOException(file + " is not a whole PEM file.", e);
    }
    throw new IOException(file + " has no PEM block of type " + typeSuffix + ".");
  }
}
