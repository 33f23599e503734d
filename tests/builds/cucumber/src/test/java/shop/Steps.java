package shop;

public class Steps {
    @io.cucumber.java.en.Then("a load of {int} fits: {string}")
    public void fits(int load, String fits) {
        org.junit.jupiter.api.Assertions.assertEquals(fits, String.valueOf(Gate.fits(load, 5)));
    }
}
