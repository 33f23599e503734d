package jelixir.observer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import com.grack.nanojson.JsonObject;
import java.io.File;
import java.net.MalformedURLException;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import org.junit.Test;

public final class ProjectClassesTest {
    private final ProjectClasses classes = new ProjectClasses(JsonObject.builder().value("root", "/my shop")
            .array("source_folders").value("core/src/main/java/org/shop").end().done());

    private String placeOf(String name, String path) throws MalformedURLException {
        return classes.placeOf(name,
                new ProtectionDomain(new CodeSource(new File(path).toURI().toURL(), (Certificate[]) null), null));
    }

    @Test
    public void anyFolderOfTheProjectIsItsOwn() throws MalformedURLException {
        assertEquals("core/classes", placeOf("generated/Lexer", "/my shop/core/classes"));
        assertNull(placeOf("org/shop/Till", "/my shop 2/core/classes"));
    }

    @Test
    public void aJarIsItsOwnOnlyForAPackageWithSources() throws MalformedURLException {
        assertEquals("core/core.jar", placeOf("org/shop/Till", "/my shop/core/core.jar"));
        assertNull(placeOf("org/junit/Test", "/my shop/lib/junit.jar"));
    }
}
