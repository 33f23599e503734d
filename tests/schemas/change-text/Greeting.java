class Greeting {
    String greet(String name) {
        return "Helo, " + name + "!";
    }
}
