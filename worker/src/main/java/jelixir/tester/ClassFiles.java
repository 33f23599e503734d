package jelixir.tester;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import java.util.HashMap;
import java.util.Map;
import jelixir.instrument.StepCounters;
import jelixir.runtime.Jdk;
import jelixir.suite.Setup;

/** The project's classes, instrumented once and kept, perhaps with a folder of changed ones before them. */
final class ClassFiles {
    private final Setup setup;
    private final File overlay;
    private final ClassFiles unchanged;
    /** Null for a class that is not the project's. */
    private final Map<String, ClassFile> files = new HashMap<>();

    static final class ClassFile {
        final byte[] bytes;
        final ProtectionDomain domain;
        final boolean selfContained;

        ClassFile(byte[] bytes, ProtectionDomain domain, boolean selfContained) {
            this.bytes = bytes;
            this.domain = domain;
            this.selfContained = selfContained;
        }
    }

    ClassFiles(Setup setup) {
        this(setup, null, null);
    }

    private ClassFiles(Setup setup, File overlay, ClassFiles unchanged) {
        this.setup = setup;
        this.overlay = overlay;
        this.unchanged = unchanged;
    }

    ClassFiles with(String folder) {
        return new ClassFiles(setup, new File(folder), this);
    }

    /** Null if the class is a library's. */
    synchronized ClassFile find(String name) throws IOException {
        if (!files.containsKey(name)) {
            files.put(name, read(name));
        }
        return files.get(name);
    }

    private ClassFile read(String name) throws IOException {
        String path = name.replace('.', '/');
        if (overlay != null) {
            File changed = new File(overlay, path + ".class");
            ClassFile original = unchanged.find(name);
            return !changed.isFile() ? original
                    : instrument(Jdk.readAll(changed), original == null ? domain(overlay) : original.domain, false);
        }
        Setup.Folder folder = setup.folderOf(path);
        if (folder != null) {
            return instrument(Jdk.readAll(folder.classFile(path)), domain(folder.path), folder.holdsTests);
        }
        try (InputStream library = setup.isReloaded(name) ? ClassLoader.getSystemResourceAsStream(path + ".class")
                : null) {
            return library == null ? null : instrument(Jdk.readAll(library), null, true);
        }
    }

    private static ProtectionDomain domain(File folder) throws IOException {
        return new ProtectionDomain(new CodeSource(folder.toURI().toURL(), (Certificate[]) null), null);
    }

    private static ClassFile instrument(byte[] bytes, ProtectionDomain domain, boolean isTest) {
        StepCounters counters = new StepCounters(isTest);
        return new ClassFile(counters.instrument(bytes), domain, counters.isSelfContained());
    }
}
