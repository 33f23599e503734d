class Gate {
    boolean locked;

    int enter(int age, int limit, String pass, Object guest) {
        if (age > limit || pass.isEmpty()) {
            return 1;
        }
        while (locked) {
            age++;
        }
        if (guest instanceof String name && age > 0) {
            return name.length();
        }
        return 0;
    }
}
