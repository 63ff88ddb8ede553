package org.worldtube.app.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** What the build says about this program. */
public final class Product {
    private Product() {}

    /** As in 0.1.0. */
    public static String version() {
        return versionIn("/org/worldtube/app/cli/version.properties");
    }

    /** The version that a resource of properties gives, ours or a library's. */
    public static String versionIn(String resource) {
        Properties build = new Properties();
        try (InputStream in = Product.class.getResourceAsStream(resource)) {
            build.load(in);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return build.getProperty("version");
    }
}
