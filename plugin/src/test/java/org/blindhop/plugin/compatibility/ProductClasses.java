package org.blindhop.plugin.compatibility;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.blindhop.bridge.Bridge;
import org.blindhop.plugin.server.Call;
import org.blindhop.protocols.Party;

/** Finds the public classes of the three modules, in whichever jars or folders they come from. */
final class ProductClasses {
  private static final Pattern OUR_CLASS =
      Pattern.compile("org\\.blindhop\\.(protocols|bridge|plugin)\\.[\\w.$]+\\.class");

  private ProductClasses() {}

  static List<Class<?>> allPublic() throws IOException, URISyntaxException {
    List<String> names = new ArrayList<>();
    for (Class<?> ofModule : List.of(Party.class, Bridge.class, Call.class)) {
      Path source = Path.of(ofModule.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(source)) {
        names.addAll(namesUnder(source));
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(source)) {
          names.addAll(namesUnder(jar.getPath("/")));
        }
      }
    }
    return names.stream()
        .distinct()
        .<Class<?>>map(ProductClasses::load)
        .filter(ProductClasses::isPublic)
        .toList();
  }

  private static List<String> namesUnder(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString().replace(File.separatorChar, '.'))
          .filter(OUR_CLASS.asMatchPredicate())
          .map(name -> name.substring(0, name.lastIndexOf('.')))
          .toList();
    }
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, ProductClasses.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new LinkageError(name + " cannot be loaded.", e);
    }
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }
}
