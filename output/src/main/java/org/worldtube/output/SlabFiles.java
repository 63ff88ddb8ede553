package org.worldtube.output;

import java.nio.channels.Channels;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.internal.slab.SlabStore;
import org.worldtube.adapt.internal.slab.StoredSlabs;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.support.internal.ByteFolder;

/** The time slabs of a study, each in a file beside its checkpoint from the moment that it is solved. */
final class SlabFiles implements SlabStore {
    private final OutputFolder folder;
    private final String study;
    private final long startNanos = System.nanoTime();

    /** Those known to be this study's. */
    private final Set<String> own = new HashSet<>();

    private boolean resumes;

    SlabFiles(OutputFolder folder, String study) {
        this.folder = folder;
        this.study = study;
    }

    /** Lets the study take up the slabs that an interrupted run has left. */
    void resume() {
        resumes = true;
    }

    /** Stores those of a level's slabs that were solved without this store. */
    void complete(Level level) {
        List<String> names = StoredSlabs.names(level.solution());
        for (int slab = 0; slab < names.size(); slab++) {
            if (!own.contains(names.get(slab))) {
                put(names.get(slab), StoredSlabs.bytes(level.solution(), slab));
            }
        }
    }

    /** Removes all but those of this level and of its check. */
    void keepOnly(Level level) {
        own.clear();
        own.addAll(StoredSlabs.names(level.solution()));
        level.richer().map(StoredSlabs::names).ifPresent(own::addAll);
        Set<String> kept = new HashSet<>(own.stream().map(SlabFiles::path).toList());
        folder.remove(path -> isSlab(path) && !kept.contains(path));
    }

    static boolean isSlab(String path) {
        return OwnFile.named(path).equals(Optional.of(OwnFile.SLAB));
    }

    @Override
    public String study() {
        return study;
    }

    @Override
    public boolean offers(String name) {
        boolean offered = resumes && Files.exists(folder.path().resolve(path(name)));
        if (offered) {
            own.add(name);
        }
        return offered;
    }

    @Override
    public void put(String name, byte[] bytes) {
        folder.write(path(name), file -> {
            Channels.newOutputStream(file).write(bytes);
            if ((System.nanoTime() - startNanos) * 1e-9 > StudyFiles.SECONDS_WORTH_FORCING) {
                file.force(false);
            }
        });
        own.add(name);
    }

    @Override
    public ByteFolder folder() {
        return new ByteFolder(folder.path().resolve(path("")));
    }

    private static String path(String name) {
        return OwnFile.SLAB.path().replace("#", name);
    }
}
