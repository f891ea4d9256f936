namespace RouteScreen.Hazards;

/// <summary>Refuses a pipe that cannot exist. Values that are missing are not judged.</summary>
internal static class PipeCheck
{
    public static void Check(PipeSettings pipe)
    {
        if (pipe.Substance is { } substance)
        {
            _ = Substance.Parse(substance);
        }

        if (pipe is { DiameterMm: { } diameter, WallMm: { } wall } && wall >= diameter / 2)
        {
            throw new InputException(
                Invariant($"A {wall:0.##} mm wall leaves no bore in a pipe of {diameter:0.#} mm outside diameter. ")
                + "Check that wall_mm and diameter_mm are both in millimetres.");
        }

        if (DesignFactor(pipe) is > 1 and var factor)
        {
            throw new InputException(
                Invariant($"The hoop stress is above yield: {pipe.PressureBarg:0.#} barg in a {pipe.DiameterMm:0.#} mm pipe ")
                + Invariant($"with a {pipe.WallMm:0.##} mm wall ")
                + Invariant($"is {factor:0.00} times the yield strength of {pipe.Grade}. Check wall_mm, pressure_barg and grade."));
        }
    }

    /// <summary>Hoop stress over yield strength on the nominal wall, or null if the pipe's data is incomplete.</summary>
    public static double? DesignFactor(PipeSettings pipe) =>
        (pipe.Grade is null ? null : SteelGrade.Parse(pipe.Grade)) is { } grade
        && pipe is { DiameterMm: { } diameter, WallMm: { } wall, PressureBarg: { } pressure }
            ? grade.DesignFactor(diameter, wall, pressure)
            : null;
}
