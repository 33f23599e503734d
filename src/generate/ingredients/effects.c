#include "generate/ingredients/effects.h"

#include <string.h>

/* Globs over the declaring class and the member; a constructor is named <init>. */
typedef struct {
    const char *owner;
    const char *members[12];
} Rule;

static const Rule UNSAFE[] = {
    {"java.lang.Object", {"wait", "notify", "notifyAll", "finalize"}},
    {"java.lang.System",
     {"exit", "gc", "run*", "load*", "set*", "clearProperty", "inheritedChannel", "console"}},
    {"java.lang.Runtime", {"*"}},
    {"java.lang.Process*", {"*"}},
    {"java.lang.Thread", {"sleep", "join", "stop", "suspend", "destroy", "setDefault*", "dumpStack"}},
    {"java.lang.ThreadGroup", {"*"}},
    {"java.util.*", {"setDefault"}},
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

static const Rule INERT[] = {
    {"*", {"equals", "hashCode", "toString", "getClass", "compareTo", "clone"}},
    {"java.lang.String", {"*"}},
    {"java.lang.CharSequence", {"*"}},
    {"java.lang.*Math", {"*"}},
    {"java.lang.Number", {"*"}},
    {"java.lang.Enum", {"*"}},
    {"java.math.*", {"*"}},
    {"java.time.*", {"*"}},
    {"java.lang.*",
     {"get*", "is*", "length", "*indexOf", "*IndexOf", "sub*", "charAt", "codePoint*", "capacity"}},
    {"java.util.*",
     {"of*", "copyOf*", "size", "is*", "contains*", "*ndexOf", "*tream", "*terator", "empty*", "hash*"}},
    {"java.util.*",
     {"keySet", "values", "entrySet", "getOrDefault", "unmodifiable*", "singleton*", "asList"}},
};

/* Members of those classes that are called for what they write, or for what they throw. */
static const Rule ACTIVE[] = {{"*", {"getChars", "getBytes", "parse*", "toChars"}}};

static gboolean matches(const Rule *rules, size_t count, const Symbol *method) {
    const char *owner = method->owner ? method->owner->class_name : NULL;
    for (const Rule *rule = rules; owner && rule < rules + count; rule++) {
        if (strncmp(owner, rule->owner, strcspn(rule->owner, "*")) != 0 ||
            !g_pattern_match_simple(rule->owner, owner))
            continue;
        for (const char *const *member = rule->members; *member; member++)
            if (g_pattern_match_simple(*member, method->name))
                return TRUE;
    }
    return FALSE;
}

gboolean symbol_is_unsafe(const Symbol *method) {
    return matches(UNSAFE, G_N_ELEMENTS(UNSAFE), method);
}

gboolean symbol_is_inert(const Symbol *method) {
    gboolean is_of_box = method->owner && method->owner->unboxed != method->owner->kind;
    return method->kind == SYMBOL_CONSTRUCTOR ||
           ((is_of_box || matches(INERT, G_N_ELEMENTS(INERT), method)) &&
            !matches(ACTIVE, G_N_ELEMENTS(ACTIVE), method));
}
