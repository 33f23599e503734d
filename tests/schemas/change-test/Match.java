class Match {
    int count(String name, String wanted, boolean strict, int size) {
        if (name != wanted) {
            return 1;
        }
        if (strict && name.isEmpty()) {
            return 2;
        }
        return 0;
    }
}
