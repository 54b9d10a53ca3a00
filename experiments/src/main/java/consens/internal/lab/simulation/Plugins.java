package consens.internal.lab.simulation;

import consens.internal.stack.param.TextFiles;
import consens.param.InputException;
import consens.param.Model;
import consens.param.Plugin;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;

/** Finds the models on the class path and in users' jars. Every error names the plugin at fault. */
final class Plugins {
  private static final String SERVICE_FILE = "META-INF/services/" + Plugin.class.getName();

  /** A model, with the plugin and jar that it came from. */
  record Offer(Model model, String origin, boolean isBuiltIn) {}

  private Plugins() {}

  static List<Offer> find(List<Path> jars) {
    ClassLoader own = Plugins.class.getClassLoader();
    // One loader for all, so that a plugin can build on another.
    ClassLoader loader =
        jars.isEmpty()
            ? own
            : new URLClassLoader(jars.stream().map(Plugins::check).toArray(URL[]::new), own);
    List<Offer> offers = new ArrayList<>();
    String origin = "";
    try {
      for (Iterator<ServiceLoader.Provider<Plugin>> found =
              ServiceLoader.load(Plugin.class, loader).stream().iterator();
          ; ) {
        origin =
            jars.isEmpty()
                ? "a plugin on the class path"
                : "a plugin in "
                    + jars.stream().map(Path::toString).collect(Collectors.joining(" or "));
        if (!found.hasNext()) {
          return offers;
        }
        ServiceLoader.Provider<Plugin> provider = found.next();
        origin = originOf(provider.type());
        for (Model model : provider.get().models()) {
          offers.add(
              new Offer(model, origin, provider.type().getName().startsWith("consens.internal.")));
        }
      }
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      throw new InputException(origin, "it cannot be loaded: " + root);
    }
  }

  static String originOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    String jar =
        source == null
            ? ""
            : " in "
                + URLDecoder.decode(
                    source.getLocation().getPath().replace("+", "%2B"), StandardCharsets.UTF_8);
    return "plugin " + type.getName() + jar;
  }

  private static URL check(Path jar) {
    if (!Files.isRegularFile(jar)) {
      throw new InputException(
          jar.toString(),
          Files.isDirectory(jar)
              ? "this is a folder. Give the plugin's jar"
              : "no such plugin file");
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      if (zip.getEntry(SERVICE_FILE) == null) {
        throw new InputException(
            jar.toString(), "this jar offers no plugin: it has no " + SERVICE_FILE);
      }
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new InputException(jar.toString(), "this is not a jar: " + TextFiles.cause(e));
    }
  }
}
