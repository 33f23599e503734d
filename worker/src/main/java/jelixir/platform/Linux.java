package jelixir.platform;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import jelixir.runtime.Jdk;

/** What the worker needs of Linux. */
public final class Linux {
    private Linux() {
    }

    /** The path that opens a descriptor which this process has inherited. */
    public static String pathOfDescriptor(int descriptor) {
        return "/dev/fd/" + descriptor;
    }

    /** Changes with each write call of this process, to a socket or from native code too. Empty if none is counted. */
    public static String countOfWrites() {
        try {
            String counts = new String(Jdk.readAll(new File("/proc/self/io")), StandardCharsets.US_ASCII);
            int start = counts.indexOf("syscw");
            return start < 0 ? "" : counts.substring(start, counts.indexOf('\n', start));
        } catch (IOException | SecurityException e) {
            return "";
        }
    }
}
