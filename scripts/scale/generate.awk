# Writes `classes` classes of 500 lines, each with ten tests, below `folder`. Every test runs one shared class, so the
# tests that reach the fault grow with the project too.

function write_class(package, name,    file, method) {
    file = folder "/src/" package "/" name ".java"
    print "package " package ";\n\npublic class " name " {" >file
    for (method = 0; method < 41; method++)
        printf "    public int step%d(int seed) {\n        int total = seed;\n        for (int i = 0; i < 3; i++) {\n" \
               "            total += i + %d;\n            if (total < 0) {\n                total = 0;\n            }\n" \
               "        }\n        int rest = total - seed;\n        return core.Limits.cap(seed + rest, 1000);\n    }\n\n",
               method, method >file
    print "    public String toString() {\n        return \"" name "\";\n    }\n}\n" >file
    close(file)
}

function write_tests(package, name, extra,    file, method) {
    file = folder "/test/" package "/" name "Test.java"
    print "package " package ";\n\nimport static org.junit.Assert.*;\nimport org.junit.Test;\n" >file
    print "public class " name "Test {" >file
    for (method = 0; method < 10; method++)
        printf "    @Test public void step%d() { assertEquals(%d, new %s().step%d(7)); }\n",
               method, 10 + 3 * method, name, method >file
    print extra "}" >file
    close(file)
}

BEGIN {
    system("mkdir -p '" folder "/src/core'")
    print "package core;\n\npublic class Limits {\n    public static int cap(int value, int limit) {\n" \
          "        if (value > limit) {\n            return -1;\n        }\n        return value;\n    }\n}" \
          >(folder "/src/core/Limits.java")
    above = "    @Test public void above() { assertEquals(-1, new Part0().step0(2000)); }\n"
    at = "    @Test public void atLimit() { assertEquals(-1, core.Limits.cap(50, 50)); }\n"
    for (number = 0; number < classes; number++) {
        package = "area" int(number / 50)
        if (number % 50 == 0)
            system("mkdir -p '" folder "/src/" package "' '" folder "/test/" package "'")
        write_class(package, "Part" number)
        write_tests(package, "Part" number, number == 0 ? above at : "")
    }
}
