package org.blindhop.bridge.transport;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.function.Predicate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.PeersFile;

/** TLS 1.3 from the JDK, where both ends show a certificate and trust rests on its fingerprint. */
final class Tls {
  /** Why we would not accept the other end's certificate. */
  static final class Rejection extends CertificateException {
    Rejection(String reason) {
      super(reason);
    }
  }

  private static final String[] CIPHER_SUITES = {
    "TLS_AES_128_GCM_SHA256", "TLS_AES_256_GCM_SHA384"
  };

  private final KeyManager[] keyManagers;

  Tls(Identity identity) {
    try {
      // The store never leaves memory, so its password guards nothing.
      char[] password = "in memory".toCharArray();
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry(
          "identity", identity.key(), password, new X509Certificate[] {identity.certificate()});
      KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
      factory.init(store, password);
      keyManagers = factory.getKeyManagers();
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("This Java runtime cannot use the identity for TLS.", e);
    }
  }

  /** Every engine has a context of its own, so no session is resumed past a changed pin. */
  SSLEngine engine(boolean client, Predicate<Fingerprint> pinned) {
    try {
      SSLContext context = SSLContext.getInstance("TLSv1.3");
      context.init(keyManagers, new TrustManager[] {new Pins(pinned)}, null);
      SSLEngine engine = context.createSSLEngine();
      engine.setUseClientMode(client);
      engine.setNeedClientAuth(true);
      engine.setEnabledProtocols(new String[] {"TLSv1.3"});
      engine.setEnabledCipherSuites(CIPHER_SUITES);
      return engine;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java runtime lacks TLS 1.3.", e);
    }
  }

  private static final class Pins extends X509ExtendedTrustManager {
    private final Predicate<Fingerprint> pinned;

    Pins(Predicate<Fingerprint> pinned) {
      this.pinned = pinned;
    }

    private void check(X509Certificate[] chain) throws Rejection {
      Fingerprint fingerprint = Fingerprint.of(chain[0]);
      if (!pinned.test(fingerprint)) {
        throw new Rejection(
            "its certificate has the fingerprint "
                + fingerprint
                + ", which "
                + PeersFile.NAME
                + " does not pin for it");
      }
      try {
        chain[0].checkValidity();
      } catch (CertificateException e) {
        throw new Rejection(
            "its certificate is valid only from %s to %s"
                .formatted(
                    chain[0].getNotBefore().toInstant(), chain[0].getNotAfter().toInstant()));
      }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws Rejection {
      check(chain);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
        throws Rejection {
      check(chain);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
        throws Rejection {
      check(chain);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws Rejection {
      check(chain);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
        throws Rejection {
      check(chain);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
        throws Rejection {
      check(chain);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return new X509Certificate[0];
    }
  }
}
