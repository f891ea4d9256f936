using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

/// <summary>Tries every combination of measures on a span that exceeds the criterion, prices each, and ranks them.</summary>
internal sealed class MitigationSearch(SpanStudy span)
{
    private readonly CostSettings _costs = span.Study.Settings.Qra.Costs;
    private readonly double _target = 1 - span.Study.Settings.Screening.Margin;
    private readonly double _ev = Tally.Ev(span.Profile.Between(span.Survey.Span));

    /// <summary>The pipe that is over the criterion, or within the margin of it.</summary>
    private List<Interval> Exceeding =>
        field ??= Interval.Merge(span.Windows.Where(window => window.Ratio > _target).Select(window => window.At));

    public List<MitigationOption> Run(Action<double> progress)
    {
        var useful = span.Study.Settings.Qra.Measures.SelectMany(Mitigation.Parts).Where(measure => Sections(measure, Exceeding).Count > 0)
            .Aggregate(Measure.None, (all, measure) => all | measure);
        Measure[] combinations =
            [.. Enumerable.Range(1, (int)useful).Select(bits => (Measure)bits).Where(measures => useful.HasFlag(measures))];
        List<(Measure Measures, MitigationOption Option)> options = [];
        foreach (var measures in combinations)
        {
            progress((double)options.Count / combinations.Length);
            options.Add((measures, Try(measures)));
        }

        return
        [
            .. options.OrderBy(each => each.Option.MeetsCriterion ? 0 : Math.Round(each.Option.CriterionRatio, 3))
                .ThenBy(each => each.Option.Cost ?? double.MaxValue)
                .ThenBy(each => each.Measures.Parts().Count()).ThenBy(each => each.Option.LengthM)
                .Select(each => each.Option)
                .Select((option, place) => place == 0 ? option with { Rank = 1 } : option with { Rank = place + 1, Fn = [], Windows = [] }),
        ];
    }

    private MitigationOption Try(Measure measures)
    {
        var everywhere = span.With(Sections(measures, Exceeding));
        var cure = new ShortestCure(span.Profile, everywhere, span.Judge, _target).Find(span.Windows);
        var sections = Sections(measures, cure);

        // The verdict comes from the sections as they would be written, not from the search.
        var after = cure.SequenceEqual(Exceeding) ? everywhere : span.With(sections);
        var windows = after.Windows(span.Judge);
        var worst = FnProfile.Worst(windows);
        var treated = Interval.Merge(sections.Select(Where));
        var averted = Math.Max(0, _ev - Tally.Ev(after.Between(span.Survey.Span)));
        var cost = measures.Parts().Aggregate((double?)0, (sum, measure) => sum + Cost(measure, sections, treated));
        var perCasualty = averted > 1e-9 * _ev ? cost / (averted * _costs.DesignLifeYears) : null;
        return new MitigationOption
        {
            Measures = measures.Key(),
            Description = Mitigation.Describe(span.Study.Study, span.Route, measures),
            MeetsCriterion = worst.Ratio <= _target,
            Treated = [.. treated.Select(part => new Stretch { FromM = part.FromM, ToM = part.ToM })],
            LengthM = treated.Sum(part => part.LengthM),
            CriterionRatio = worst.Ratio,
            AvertedPerYear = averted,
            Cost = cost,
            CostPerCasualtyAverted = perCasualty,
            Disproportion = perCasualty / _costs.ValuePerCasualty,
            ReasonablyPracticable = cost is null ? null : perCasualty / _costs.ValuePerCasualty <= _costs.DisproportionFactor,
            Fn = SpanStudy.Curve(Tally.Pairs(after.Between(worst.At))),
            SectionsToml = string.Join('\n', sections.Select(section => section.ToToml())),
            Windows = windows,
        };
    }

    private static Interval Where(SectionSettings section) => new(section.FromM.GetValueOrDefault(), section.ToM.GetValueOrDefault());

    private List<SectionSettings> Sections(Measure measures, List<Interval> parts) =>
        [.. parts.SelectMany(part => Mitigation.Sections(span.Study.Study, span.Route, measures, part.FromM, part.ToM))];

    /// <summary>
    /// Only pipe that lacks a measure pays for it. Valves are all new: one at each end of a length, and as many between as it needs.
    /// </summary>
    private double? Cost(Measure measure, List<SectionSettings> sections, List<Interval> treated)
    {
        var km = Sections(measure, treated).Sum(section => Where(section).LengthM) / 1000;
        return measure switch
        {
            Measure.Surveillance => _costs.SurveillancePerKmYear * km * _costs.DesignLifeYears,
            Measure.Cover => _costs.CoverPerKm * km,
            Measure.Slabs => _costs.SlabsPerKm * km,
            Measure.ThickWall => _costs.ThickWallPerKm * km,
            _ => _costs.PerValve * Interval.Merge(sections.Where(section => section.ValveSpacingKm is not null).Select(Where))
                .Sum(part => 1 + Math.Ceiling(part.LengthM / 1000 / sections.Min(section => section.ValveSpacingKm).GetValueOrDefault())),
        };
    }
}
