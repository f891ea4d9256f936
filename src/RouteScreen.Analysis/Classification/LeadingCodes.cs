using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Classification;

/// <summary>The design codes that give the verdict on a pipe: the user's choice, else those of its country and fluid.</summary>
internal static class LeadingCodes
{
    /// <summary>One or more. Where no code here is the country's own, all that have classes lead.</summary>
    public static IReadOnlyList<DesignCode> Of(StudySettings settings, PipeSettings pipe) => settings.Classification.Codes.Count > 0
        ? [.. settings.Classification.Codes.Select(Parse).Distinct().Order()]
        : Local(settings.Country, pipe.Fluid);

    public static IReadOnlyList<DesignCode> Local(Country? country, Fluid? fluid) => (country, fluid) switch
    {
        (Country.Us, Fluid.NaturalGas or Fluid.Hydrogen) => [DesignCode.Cfr192],

        // Ethylene is carried both as a flammable gas and as a highly volatile liquid.
        (Country.Us, Fluid.Ethylene or null) => [DesignCode.Cfr192, DesignCode.Cfr195],
        (Country.Us, Fluid.CategoryC) => [DesignCode.AsmeB318],
        (Country.Us, _) => [DesignCode.Cfr195],
        (Country.Uk, Fluid.NaturalGas or null) => [DesignCode.IgemTd1, DesignCode.Pd8010],
        (Country.Uk, _) => [DesignCode.Pd8010],
        _ => DesignCodes.All,
    };

    /// <summary>49 CFR 195 is worked out where it leads, and where it would but for the user's choice.</summary>
    public static bool NeedsCfr195(StudySettings settings, PipeSettings pipe) =>
        Of(settings, pipe).Concat(Local(settings.Country, pipe.Fluid)).Contains(DesignCode.Cfr195);

    /// <summary>The greatest distance that a leading code keeps from buildings. Null if none has one, as 49 CFR 192 has not.</summary>
    public static (DesignCode Code, double DistanceM)? Proximity(Study study, PipeSettings pipe)
    {
        var british = ProximityDistances.Of(study, pipe);
        double? DistanceM(DesignCode code) => code switch
        {
            DesignCode.IgemTd1 => british.BpdM,
            DesignCode.Pd8010 => british.MdobM,
            DesignCode.Cfr195 => study.Settings.Classification.Cfr195.NearBuildingM,
            _ => null,
        };

        var widest = Of(study.Settings, pipe).MaxBy(code => DistanceM(code) ?? 0);
        return DistanceM(widest) is { } distanceM ? (widest, distanceM) : null;
    }

    private static DesignCode Parse(string name)
    {
        var codes = Enum.GetValues<DesignCode>();
        bool IsSpelled(string known) => new KindWords(known).Joined == new KindWords(name).Joined;
        var found = Array.FindIndex(codes, code => IsSpelled(code.ToString()) || IsSpelled(code.Title()));
        return found >= 0 ? codes[found] : throw new InputException(
            $"classification.codes has \"{name}\", which is not known. "
            + $"Use any of {string.Join(", ", codes.Select(code => SettingKey.SnakeCase(code.ToString())))}.");
    }
}
