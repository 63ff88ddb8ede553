package org.worldtube.data.internal.cf;

import java.util.regex.Pattern;

/** The names that models use where the conventions give none, or the files do not follow them. */
public enum Customary {
    FIRST_COMPONENT("u(o|a|as|bar|cur|curr|vel|wnd|wind|grd.*|c[xu]a?)?[\\dm]*|\\d+u|(.*[-_])?u\\d*([-_].*)?"
            + "|(u|x|east(ward)?)_?(wind|vel).*|(wind|vel(ocity)?)_?[ux]|vozocrtx|.*velx|windspeedx"),
    BOTH_COMPONENTS("dahv|hvel|wind_speed|(.*_)?(uv|vel|velocity)"),
    DEPTH_MEAN("[uv]bar.*|[uv]a|[uv]-vel|dahv|depthaverage.*|.*uc[xy]a"),
    COMPONENT_AXIS("two|n?_?(vec|comp).*|uv|xy"),
    RISING_AXIS("s_rho|s_w|bottom_top.*|.*vgrid_layers|height.*|zcor|zcoordinates"),
    FALLING_AXIS("sigla?y|siglev|depth.*"),
    AIR_AXIS("bottom_top.*"),
    /** Of each node at each level, from the floor to the surface. */
    ELEVATIONS("zcor|zcoordinates"),
    BATHYMETRY("h|depth|bathymetry"),
    MASK("mask(_rho)?|sea_binary_mask|tmask"),
    FIRST_MASK("mask_u|umask"),
    SECOND_MASK("mask_v|vmask");

    private final Pattern names;

    Customary(String names) {
        this.names = Pattern.compile(names);
    }

    /** In any letter case and any group. */
    public boolean has(String name) {
        return names.matcher(CoordinateRole.plainName(name)).matches();
    }
}
