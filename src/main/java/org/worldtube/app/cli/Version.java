package org.worldtube.app.cli;

import org.worldtube.app.text.Product;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {"worldtube " + Product.version()};
    }
}
