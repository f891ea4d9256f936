using RouteScreen.Analysis;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Reporting;

/// <summary>A stretch's figures with its route.</summary>
internal sealed record AssessedStretch(string Route, StretchQra Figures, QraResult Result)
{
    public string Place => $"{Route}, {Range(Figures)}";

    public Tone Tone => Figures.Verdict switch
    {
        QraVerdict.MeetsCriterion => Tone.Good,
        QraVerdict.ExceedsCriterion => Tone.Bad,
        _ => Tone.Caution,
    };

    /// <summary>It cannot be settled and nobody near it is counted, so its figures of 0 are no finding.</summary>
    public bool HasNoData => Figures is { Verdict: QraVerdict.Incomplete, Ev: 0 };

    public string Verdict => HasNoData ? "No data" : QraPresenter.Words(Figures.Verdict);

    public double? Ev => HasNoData ? null : Figures.Ev;

    public double? Ratio => HasNoData ? null : Figures.CriterionRatio;

    public string Range(Stretch part) => Result.Units().Span(part.FromM, part.ToM);

    public Shape LineOf(Stretch part) => Result.Drawn().LineOf(Route).ToLineString(part.FromM, part.ToM);
}

internal static class QraPresenter
{
    public static Presentation Present(QraResult result)
    {
        AssessedStretch[] stretches =
        [
            .. result.Routes.SelectMany(route => route.Stretches.Select(stretch => new AssessedStretch(route.Name, stretch, result)))
                .OrderBy(stretch => stretch.HasNoData),
        ];
        var plots = new QraPlots(CriterionOf(result), result.Units());
        var worstTone = stretches.Select(stretch => stretch.Tone).DefaultIfEmpty(Tone.Good).Max();
        return new Presentation(Headline(stretches, result.Criterion), worstTone)
        {
            Notes = [.. Notes(stretches, result)],
            Caveats = stretches.Any(stretch => stretch.Figures.Fn.Count > 0)
                ? ["The FN curves come from screening models on flat ground. They show where a specialist's QRA is likely to land, "
                    + "and do not replace one."]
                : [],
            Tables = [.. QraTables.Of(stretches)],
            Layers = Later.List(() => QraLayers.Of(result.Drawn(), stretches)),
            Plots = Later.List(() => plots.Of(stretches)),
            Findings = Later.List(() => stretches.Select(stretch => Finding(stretch, plots))),
            Files = [.. Files(result, stretches)],
        };
    }

    public static string Words(QraVerdict verdict) => verdict switch
    {
        QraVerdict.MeetsCriterion => "Meets",
        QraVerdict.ExceedsCriterion => "Exceeds",
        QraVerdict.Incomplete => "Incomplete",
        _ => "Specialist",
    };

    /// <summary>The line as the result gives it. Where it starts and stops comes from its source.</summary>
    private static Criterion CriterionOf(QraResult result)
    {
        var saved = result.Criterion;
        var published = Criterion.Published.FirstOrDefault(known => known.Name == saved.Name);
        var counts = saved.Counts == "deaths" ? HarmLevel.Death : HarmLevel.Casualty;
        return new Criterion(saved.Name, saved.Title, counts, saved.CaseM, [.. saved.Points.Select(point => (point.N, point.F))])
        {
            LeastN = published?.LeastN ?? result.Number("qra.own.least_n") ?? 1,
            CutOff = published?.CutOff,
            Unconfirmed = published?.Unconfirmed,
        };
    }

    private static string Headline(AssessedStretch[] stretches, CriterionSummary criterion)
    {
        if (stretches.MaxBy(stretch => stretch.Figures.CriterionRatio) is not { } worst)
        {
            return "Screening flagged nothing, so there is no stretch to assess. Give --from and --to for a curve all the same.";
        }

        var count = Figures.Count(stretches.Length, "stretch", "stretches");
        if (stretches.All(stretch => stretch.HasNoData))
        {
            return $"There is no data on who is near {(stretches.Length == 1 ? worst.Place : $"any of the {count}")}, "
                + "so nothing is settled.";
        }

        if (worst.Figures.CriterionRatio is not { } ratio)
        {
            return $"An imported transect cannot give an FN curve, so {count} must go to a specialist.";
        }

        if (stretches.Length == 1)
        {
            var verdict = worst.Tone switch
            {
                Tone.Good => "meets",
                Tone.Bad => "exceeds",
                _ => "cannot be settled, though its curve is under",
            };
            return $"{worst.Place} {verdict} the criterion ({criterion.Title}). The highest ratio to it is {QraAssessor.Times(ratio)}.";
        }

        var over = stretches.Count(stretch => stretch.Figures.Verdict == QraVerdict.ExceedsCriterion);
        var open = stretches.Count(stretch => stretch.Figures.Verdict == QraVerdict.Incomplete);
        return $"Of {count}, {(over == 0 ? "none" : Figures.Whole(over))} {(over > 1 ? "exceed" : "exceeds")} "
            + $"the criterion ({criterion.Title})"
            + (open > 0 ? $" and {Figures.Whole(open)} cannot be settled" : "")
            + $". The highest ratio to it is {QraAssessor.Times(ratio)}, on {worst.Place}.";
    }

    private static IEnumerable<string> Notes(AssessedStretch[] stretches, QraResult result)
    {
        if (stretches.Any(stretch => stretch.Figures.Verdict == QraVerdict.NeedsSpecialist))
        {
            yield return "Only a bound is known: the curve cannot rise above F(N) = EV/N. "
                + "Remove risk.transect to draw curves with the built-in models.";
        }
        else if (stretches.Length > 0)
        {
            yield return $"Each curve is for the worst {result.Units().Distance.Text(result.Criterion.CaseM)} of its stretch, "
                + $"and counts {result.Criterion.Counts}.";
        }

        if (stretches.Count(stretch => stretch.Figures.Sensitivity.Any(trial => trial.ChangesVerdict)) is > 0 and var fragile)
        {
            yield return $"In {Figures.Count(fragile, "stretch", "stretches")}, changing one uncertain input takes the curve across the "
                + "criterion.";
        }

        foreach (var stretch in stretches.Where(stretch => stretch.Figures.Verdict == QraVerdict.Incomplete).Take(5))
        {
            yield return $"{stretch.Place}: {string.Join(' ', stretch.Figures.Gaps)}";
        }

        if (stretches.Any(stretch => stretch.Figures.Chosen is not null))
        {
            yield return "Exported results include mitigation.toml, with the chosen measures as sections to append to the study.";
        }

        if (result.Map is not null && stretches.Any(stretch => stretch.Tone != Tone.Good))
        {
            yield return "Exported results include handover.gpkg, for a specialist: "
                + "each open stretch, its pipe data and the people within reach.";
        }
    }

    private static IEnumerable<ExtraFile> Files(QraResult result, AssessedStretch[] stretches)
    {
        if (stretches.Select(stretch => stretch.Figures.Chosen?.SectionsToml).OfType<string>().ToList() is { Count: > 0 } sections)
        {
            yield return new TextFile(
                "mitigation.toml", () => "\n# Append to the study file, then run qra again to confirm.\n" + string.Join('\n', sections));
        }

        if (stretches.Where(stretch => stretch.Tone != Tone.Good).ToList() is { Count: > 0 } open)
        {
            yield return new LayersFile("handover.gpkg", () => HandOverLayers.Of(result.Drawn(), open));
        }
    }

    private static ShownFinding Finding(AssessedStretch stretch, QraPlots plots)
    {
        var figures = stretch.Figures;
        return new ShownFinding(
            "Stretch", stretch.Place, stretch.Verdict, stretch.Tone, figures.Reason, () => stretch.LineOf(figures.WorstKm))
        {
            Route = stretch.Route,
            ChainageM = (figures.WorstKm.FromM + figures.WorstKm.ToM) / 2,
            Value = stretch.Ratio,
            Limit = stretch.Ratio is null ? null : 1,
            Facts = stretch.HasNoData ? [] : [.. Facts(stretch)],
            CloseUp = figures.Squares.Count > 0 ? [QraLayers.Contributions([stretch])] : [],
            Detail = figures.Sensitivity.Count > 0 ? QraTables.Sensitivity(figures) : null,
            Plots = Later.List(() => new[] { plots.Fn(stretch) }),
        };
    }

    private static IEnumerable<(string, string)> Facts(AssessedStretch stretch)
    {
        var figures = stretch.Figures;
        yield return ("Worst length", $"{stretch.Range(figures.WorstKm)}, EV {Figures.Risk(figures.Ev)}");
        yield return ("Screening's EV", Figures.Risk(figures.ScreeningEv));
        if (figures.Contributors.Count > 0 && figures.Ev > 0)
        {
            yield return ("Borne by",
                Figures.Few([.. figures.Contributors.Select(each => Invariant($"{each.Name} ({100 * each.Ev / figures.Ev:0}%)"))], 3));
        }

        if (figures.Chosen is { } chosen)
        {
            yield return ("Mitigation", $"{chosen.Description}: {Figures.Few([.. chosen.Treated.Select(stretch.Range)])}");
        }
    }
}
