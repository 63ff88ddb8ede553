package org.worldtube.fem;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.worldtube.mesh.internal.Internal;

/** The fields of a {@link Problem}, one for each {@link Coefficient}, and those that its regions set. */
public abstract sealed class CoefficientFields permits Problem {
    final Map<Coefficient, Field> fields;

    /** Only what each sets. */
    final Map<String, Map<Coefficient, Field>> regions;

    CoefficientFields(Map<Coefficient, Field> fields, Map<String, Map<Coefficient, Field>> regions) {
        this.fields = fields;
        this.regions = regions;
    }

    /** The regions' fields, made to refuse bad values. */
    static Map<String, Map<Coefficient, Field>> checked(Map<String, Map<Coefficient, Field>> given) {
        Map<String, Map<Coefficient, Field>> regions = new LinkedHashMap<>(given);
        regions.replaceAll(
                (name, own) -> Coefficient.overriding(new EnumMap<>(Coefficient.class), own, " in region " + name));
        return regions;
    }

    public Field field(Coefficient coefficient) {
        return coefficient.in(fields);
    }

    public Field depth() {
        return Coefficient.DEPTH.in(fields);
    }

    public Field retardation() {
        return Coefficient.RETARDATION.in(fields);
    }

    /** Diffusion without dispersion; of a tensor, the mean of xx and yy. */
    public Field diffusion() {
        Field xx = diffusionXx();
        Field yy = diffusionYy();
        return xx.equals(yy) ? xx : (x, y, t) -> (xx.at(x, y, t) + yy.at(x, y, t)) / 2;
    }

    public Field diffusionXx() {
        return Coefficient.DIFFUSION_XX.in(fields);
    }

    public Field diffusionXy() {
        return Coefficient.DIFFUSION_XY.in(fields);
    }

    /** It equals {@link #diffusionXx} if diffusion was given as one field. */
    public Field diffusionYy() {
        return Coefficient.DIFFUSION_YY.in(fields);
    }

    public Field dispersivityAlong() {
        return Coefficient.DISPERSIVITY_ALONG.in(fields);
    }

    public Field dispersivityAcross() {
        return Coefficient.DISPERSIVITY_ACROSS.in(fields);
    }

    public Field velocityX() {
        return Coefficient.VELOCITY_X.in(fields);
    }

    public Field velocityY() {
        return Coefficient.VELOCITY_Y.in(fields);
    }

    public Field decay() {
        return Coefficient.DECAY.in(fields);
    }

    /** The source without the {@link Problem#releases}. */
    public Field source() {
        return Coefficient.SOURCE.in(fields);
    }

    /** The initial state without the {@link Problem#releases}, to be read at the mesh's first time. */
    public Field initial() {
        return Coefficient.INITIAL.in(fields);
    }

    public Field reaction() {
        return Coefficient.REACTION.in(fields);
    }

    /** The regions that have coefficients of their own. The getters give those of all other cells. */
    public List<String> regionNames() {
        return List.copyOf(regions.keySet());
    }

    /** The coefficients that depend on the state, here or in any region. */
    @Internal
    public List<StateField> stateFields() {
        return everywhere()
                .flatMap(own -> own.values().stream())
                .flatMap(field -> field instanceof StateField state ? Stream.of(state) : Stream.empty())
                .toList();
    }

    /** Whether {@link #velocityX} or {@link #velocityY} is a {@link StateField}. */
    public boolean hasNonlinearVelocity() {
        return velocityX() instanceof StateField || velocityY() instanceof StateField;
    }

    /** Whether there is a reaction, here or in any region. */
    @Internal
    public boolean reacts() {
        return everywhere()
                .anyMatch(own -> own.getOrDefault(Coefficient.REACTION, Field.of(0))
                                .constant()
                                .orElse(1)
                        != 0);
    }

    private Stream<Map<Coefficient, Field>> everywhere() {
        return Stream.concat(Stream.of(fields), regions.values().stream());
    }
}
