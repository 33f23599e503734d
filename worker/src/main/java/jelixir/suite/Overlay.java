package jelixir.suite;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Arrays;
import jelixir.runtime.Jdk;

/** Gives changed classes to a loader that reads the project's folders itself, as Quarkus's does. */
final class Overlay implements ClassFileTransformer {
    private final File folder;
    private final Setup setup;
    private volatile boolean missed;

    Overlay(File folder, Setup setup) {
        this.folder = folder;
        this.setup = setup;
    }

    /** Whether some loader has a class in a form that could not be replaced. */
    boolean isMissed() {
        return missed;
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null || loader == ClassLoader.getSystemClassLoader() || name == null || redefined != null) {
            return null;
        }
        File changed = new File(folder, name + ".class");
        Setup.Folder original = changed.isFile() ? setup.folderOf(name) : null;
        try {
            if (original != null && Arrays.equals(bytes, Jdk.readAll(original.classFile(name)))) {
                return Jdk.readAll(changed);
            }
        } catch (IOException e) {
            missed = true;
        }
        missed |= original != null;
        return null;
    }
}
