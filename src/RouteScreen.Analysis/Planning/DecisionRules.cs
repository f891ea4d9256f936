using NetTopologySuite.Operation.OverlayNG;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Planning;

/// <summary>HSE's decision matrix and its rules for straddling sites, mixed uses and extensions, for one development.</summary>
/// <remarks>
/// A use drawn in several features is judged whole and in parts, and the worst decides, so that far land dilutes nothing.
/// </remarks>
internal sealed class DecisionRules(Development development, PlanningSettings settings, double occupancy)
{
    private readonly Part[] _parts =
    [
        .. development.Uses.Select(use =>
            new Part(use, Sensitivity.Of(use, occupancy), new IndexedShape(use.Shape), Grounds(development, use))),
    ];

    private readonly Dictionary<DevelopmentUse, Part[]> _pieces = [];

    public IEnumerable<Notice> Notices =>
        from part in _parts
        where part.Sensitivity.Missing is not null
        select Notice.Decisive(
            NoticeCode.Development,
            $"\"{development.Name}\" gives no {part.Sensitivity.Missing} for its {Words(part.Use)}, "
            + "so it takes the highest sensitivity level for that use.");

    public IEnumerable<string> Unconfirmed
    {
        get
        {
            if (_parts.Any(part => part.Sensitivity.Unconfirmed))
            {
                yield return "The sensitivity levels of every use but housing (recalled from HSE's method)";
            }

            if (_parts.Length > 1 || _parts.Any(part => part.Use.IsTransport))
            {
                yield return "The rules for mixed uses, ancillary land and transport links (recalled from HSE's method)";
            }

            if (_parts.Any(part => part.Use.Growth(occupancy) is not null))
            {
                yield return "planning.extension_share: the rule for small extensions (recalled from HSE's method)";
            }
        }
    }

    /// <summary>The matrix: against level 2 and above in the inner zone, 3 and above in the middle, and 4 in the outer.</summary>
    public static Advice Matrix(int sensitivity, PlanningZone zone) =>
        zone != PlanningZone.Outside && sensitivity >= (int)zone + 2 ? Advice.AdviseAgainst : Advice.DoNotAdviseAgainst;

    /// <summary>One adverse use decides. Otherwise it is the use nearest to being adverse.</summary>
    public static UseAdvice Deciding(IEnumerable<UseAdvice> uses) =>
        uses.MaxBy(use => (use.Advice, use.Zone != PlanningZone.Outside, use.Sensitivity - (int)use.Zone, use.Sensitivity))!;

    public IReadOnlyList<UseAdvice> Judge(IReadOnlyList<ZoneStretch> zones) => Array.ConvertAll(_parts, whole =>
        Deciding(Pieces(whole.Use).Concat(Reaching(whole.Use, zones)).Prepend(whole).Select(part => Judge(part, zones))));

    /// <summary>The use with its parking and landscaping, if it has any.</summary>
    private static IndexedShape? Grounds(Development development, DevelopmentUse use) =>
        use.IsAncillary || !development.Uses.Any(other => other.IsAncillary)
            ? null
            : new(OverlayNGRobust.Union(
                development.Uses.Where(other => other == use || other.IsAncillary).Select(other => other.Shape).ToList()));

    private static string Words(DevelopmentUse use) => use.Type == UseType.Stated ? "use" : use.Name.Replace('_', ' ');

    private static string Words(PlanningZone zone) => SettingKey.SnakeCase(zone.ToString());

    /// <summary>
    /// Each block of adjoining features, each feature that could be advised against alone, and each piece of a scattered one.
    /// </summary>
    private Part[] Pieces(DevelopmentUse use) => _pieces.GetValueOrDefault(use) ?? (_pieces[use] =
    [
        .. from block in Neighbours.Linked(use.Features, feature => feature.Shape, settings.AdjoiningM)
           where block.Count > 1 && block.Count < use.Features.Count
           select Some(use, block, $"A block of {Figures.Whole(block.Count)} of its features"),
        .. from feature in use.Features
           where use.Features.Count > 1
           let part = Some(use, [feature], $"One of its features ({feature.Attributes.Origin})")
           where part.Sensitivity.Level > 1
           select part,
        .. from plot in use.Plots()
           let blocks = Neighbours.Linked([.. Shapes.Parts(plot.Shape)], shape => shape, settings.AdjoiningM)
           where blocks.Count > 1
           from block in blocks
           select new Part(
               plot, Sensitivity.Of(plot, occupancy), new(Shapes.Factory.BuildGeometry(block)), null, "A separate piece of its site"),
    ]);

    /// <summary>For each zone, the features that reach into it.</summary>
    private IEnumerable<Part> Reaching(DevelopmentUse use, IReadOnlyList<ZoneStretch> zones) =>
        from zone in ZoneMap.Zones
        where use.Features.Count > 1
        let inside = use.Features.Where(feature => ZoneMap.Reaches(zones, new IndexedShape(feature.Shape), zone)).ToList()
        where inside.Count > 0 && inside.Count < use.Features.Count
        select Some(use, inside, $"The part that reaches the {Words(zone)} zone ({Figures.Count(inside.Count, "feature")})");

    private Part Some(DevelopmentUse use, List<MapFeature> features, string which)
    {
        var some = new DevelopmentUse(use.Type, features);
        return new(some, Sensitivity.Of(some, occupancy), new IndexedShape(some.Shape), null, which);
    }

    private UseAdvice Judge(Part part, IReadOnlyList<ZoneStretch> zones)
    {
        var (use, level) = (part.Use, part.Sensitivity.Level);
        List<string> reasons =
            [$"The {Words(use)}{(use.Code == "-" ? "" : $" ({use.Code})")} is sensitivity level {level}: {part.Sensitivity.Because}."];
        if (part.Which is not null)
        {
            reasons.Insert(0, $"{part.Which} fares worse than the whole of its {Words(use)}, so it is judged by itself.");
        }

        var shares = ZoneMap.Zones.Select(zone => ZoneMap.Share(zones, part.Site, zone)).ToArray();
        var found = PlanningZone.Outside;
        foreach (var zone in ZoneMap.Zones.Where(zone => shares[(int)zone] > 0))
        {
            // Ancillary land alone never brings a use into a zone, and never dilutes its share either.
            var share = Math.Max(shares[(int)zone], part.Grounds is { } grounds ? ZoneMap.Share(zones, grounds, zone) : 0);
            var inside = Invariant(
                $"{Math.Max(0.1, Math.Floor((share * 1000) + 1e-6) / 10):0.#}% of its site is inside the {Words(zone)} zone's boundary");
            if (share >= settings.StraddleShare - 1e-9 || use.IsTransport)
            {
                found = zone;
                var relief = use.IsTransport ? ", and a transport link gets no relief for straddling" : "";
                reasons.Add($"{inside}{relief}, so it is in the {Words(zone)} zone.");
                break;
            }

            reasons.Add(Invariant($"Only {inside}, which is under {settings.StraddleShare * 100:0.#}%, so it is judged further out."));
        }

        var advice = Matrix(level, found);
        reasons.Add(found == PlanningZone.Outside ? "It counts as outside the zones: do not advise against."
            : $"Level {level} in the {Words(found)} zone: "
                + $"{(advice == Advice.AdviseAgainst ? "advise against" : "do not advise against")}.");
        if (advice == Advice.AdviseAgainst && use.Growth(occupancy) is { } growth)
        {
            var small = growth <= settings.ExtensionShare + 1e-9;
            advice = small ? Advice.DoNotAdviseAgainst : advice;
            reasons.Add(
                Invariant($"It extends an existing use by {growth * 100:0.#}%, ")
                + Invariant($"which is {(small ? "within" : "over")} {settings.ExtensionShare * 100:0.#}%, ")
                + (small ? "so that advice is lifted." : "so that advice stands."));
        }

        return new UseAdvice
        {
            Use = use.Name,
            Zone = found,
            Sensitivity = level,
            Advice = advice,
            InnerShare = shares[0],
            MiddleShare = shares[1],
            OuterShare = shares[2],
            Reasons = reasons,
        };
    }

    private sealed record Part(DevelopmentUse Use, Sensitivity Sensitivity, IndexedShape Site, IndexedShape? Grounds, string? Which = null);
}
