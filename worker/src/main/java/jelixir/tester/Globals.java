package jelixir.tester;

import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;

/** The settings of the whole JVM that tests change. */
@SuppressWarnings("removal")
final class Globals {
    /** The public methods copy the zone, and a copy cannot be compared cheaply. */
    private static final Field ZONE = Fields.named(TimeZone.class.getName(), "defaultTimeZone");

    private final Locale locale = Locale.getDefault();
    private final Locale display = Locale.getDefault(Locale.Category.DISPLAY);
    private final Locale format = Locale.getDefault(Locale.Category.FORMAT);
    private final Object zone = Fields.get(ZONE, null);
    private final Map<Object, Object> properties = new HashMap<>(System.getProperties());
    private final InputStream in = System.in;
    private final PrintStream out = System.out;
    private final PrintStream err = System.err;
    private final SecurityManager security = System.getSecurityManager();
    private final Thread.UncaughtExceptionHandler handler = Thread.getDefaultUncaughtExceptionHandler();

    private Globals() {
    }

    static Globals capture() {
        TimeZone.getDefault();
        return new Globals();
    }

    boolean hasChanged() {
        return locale != Locale.getDefault() || display != Locale.getDefault(Locale.Category.DISPLAY)
                || format != Locale.getDefault(Locale.Category.FORMAT) || zone != Fields.get(ZONE, null)
                || in != System.in || out != System.out || err != System.err || security != System.getSecurityManager()
                || handler != Thread.getDefaultUncaughtExceptionHandler() || !properties.equals(System.getProperties());
    }

    void restore() {
        if (security != System.getSecurityManager()) {
            System.setSecurityManager(security);
        }
        if (!hasChanged()) {
            return;
        }
        Locale.setDefault(locale);
        Locale.setDefault(Locale.Category.DISPLAY, display);
        Locale.setDefault(Locale.Category.FORMAT, format);
        Fields.set(ZONE, null, zone);
        System.setIn(in);
        System.setOut(out);
        System.setErr(err);
        Thread.setDefaultUncaughtExceptionHandler(handler);
        Properties live = System.getProperties();
        if (!properties.equals(live)) {
            live.clear();
            live.putAll(properties);
        }
    }
}
