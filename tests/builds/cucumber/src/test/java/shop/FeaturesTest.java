package shop;

import org.junit.platform.suite.api.*;

@Suite
@IncludeEngines("cucumber")
@SelectClasspathResource("shop")
@ConfigurationParameter(key = "cucumber.glue", value = "shop")
public class FeaturesTest {
}
