package org.blindhop.it;

import java.io.IOException;
import java.io.InputStream;
import org.blindhop.plugin.store.Neo4jStore;

/** Loads the plugin's store package anew, as in a Neo4j that lacks one package. */
final class LackingPackage extends ClassLoader {
  private final String missing;

  LackingPackage(String missing) {
    super(Neo4jStore.class.getClassLoader());
    this.missing = missing;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith(missing)) {
      throw new ClassNotFoundException(name);
    }
    if (findLoadedClass(name) != null || !name.startsWith(Neo4jStore.class.getPackageName())) {
      return super.loadClass(name, resolve);
    }
    try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
      byte[] code = file.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
