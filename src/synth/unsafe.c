#include "synth/unsafe.h"

#include <string.h>

/* Globs over the declaring class and the member; a constructor is named <init>. */
static const struct {
    const char *owner;
    const char *members[12];
} UNSAFE[] = {
    {"java.lang.Object", {"wait", "notify", "notifyAll", "finalize"}},
    {"java.lang.System",
     {"exit", "gc", "run*", "load*", "set*", "clearProperty", "inheritedChannel", "console"}},
    {"java.lang.Runtime", {"*"}},
    {"java.lang.Process*", {"*"}},
    {"java.lang.Thread", {"sleep", "join", "stop", "suspend", "destroy", "setDefault*", "dumpStack"}},
    {"java.lang.ThreadGroup", {"*"}},
    {"java.io.File", {"delete*", "renameTo", "set*", "create*", "mkdir*"}},
    {"java.io.FileOutputStream", {"<init>"}},
    {"java.io.FileWriter", {"<init>"}},
    {"java.io.RandomAccessFile", {"<init>"}},
    {"java.io.Print*", {"<init>"}},
    {"java.util.Formatter", {"<init>"}},
    {"java.nio.file.Files",
     {"delete*", "move", "copy", "write*", "set*", "create*", "newOutputStream", "newBufferedWriter",
      "newByteChannel"}},
    {"java.nio.file.spi.*", {"*"}},
    {"java.nio.channels.*", {"open", "connect", "bind", "accept", "select", "send", "truncate"}},
    {"java.net.*Socket*", {"<init>", "connect", "bind", "accept", "send", "join*"}},
    {"javax.net.*", {"create*Socket"}},
    {"java.net.URL", {"open*", "getContent"}},
    {"java.net.*Connection", {"connect", "get*Stream", "getContent*", "getResponse*", "getHeader*"}},
    {"java.net.InetAddress", {"get*Name", "getLocalHost", "isReachable"}},
    {"java.net.http.*", {"send*", "build*Async"}},
    {"java.rmi.*", {"*"}},
    {"javax.naming.*", {"*"}},
    {"java.sql.DriverManager", {"*"}},
    {"javax.sql.*", {"get*Connection"}},
    {"java.awt.Desktop", {"*"}},
    {"java.util.prefs.*", {"*"}},
    {"java.util.concurrent.*", {"sleep", "park*", "timedWait", "timedJoin"}},
    {"sun.*", {"*"}},
    {"jdk.internal.*", {"*"}},
};

gboolean symbol_is_unsafe(const Symbol *method) {
    const char *owner = method->owner ? method->owner->class_name : NULL;
    for (size_t i = 0; owner && i < G_N_ELEMENTS(UNSAFE); i++) {
        if (strncmp(owner, UNSAFE[i].owner, strcspn(UNSAFE[i].owner, "*")) != 0 ||
            !g_pattern_match_simple(UNSAFE[i].owner, owner))
            continue;
        for (const char *const *member = UNSAFE[i].members; *member; member++)
            if (g_pattern_match_simple(*member, method->name))
                return TRUE;
    }
    return FALSE;
}
