using RouteScreen.Analysis;
using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Qra;

namespace RouteScreen.Reporting.Html;

/// <summary>What the answer was worked out for: the pipe, the source of the risk, the failure rates and the limits.</summary>
internal static class DesignBasis
{
    private const int MostOtherPipes = 4;

    public static IEnumerable<(string Label, string Text)> Of(JobResult result) =>
        [.. Pipes(result), .. Risk(result), .. Criteria(result), .. Layers(result)];

    private static IEnumerable<(string, string)> Pipes(JobResult result)
    {
        var units = result.Units();
        var own = new MappedPipe(
            result.Text("pipeline.substance"),
            result.Number("pipeline.diameter_mm"),
            result.Number("pipeline.wall_mm"),
            result.Number("pipeline.pressure_barg"),
            result.Text("pipeline.grade"),
            result.Number("pipeline.cover_m"));
        var others = (from route in result.Drawn().Routes
                      from pipe in route.Pipes
                      where pipe != own
                      group route.Name by pipe).ToList();
        yield return ("Pipe", Words(own, units) + (others.Count > 0 ? " Some routes give their own, as below." : ""));
        foreach (var routes in others.Take(MostOtherPipes))
        {
            yield return ("Other pipe", $"On {Figures.Few([.. routes], 3)}: {Words(routes.Key, units)}");
        }

        if (others.Count > MostOtherPipes)
        {
            yield return ("Other pipe", $"The routes' file gives {Figures.Count(others.Count - MostOtherPipes, "more kind")} of pipe.");
        }

        if (result.HasAny("sections"))
        {
            yield return ("Sections", "Some stretches are built or protected differently. They are listed under Settings.");
        }
    }

    private static string Words(MappedPipe pipe, DisplayUnits units)
    {
        string?[] parts =
        [
            pipe.Substance is { } substance ? SubstanceWords(substance) : null,
            pipe.PressureBarg is { } barg ? units.Pressure.Text(barg) : null,
            pipe.DiameterMm is { } diameterMm ? $"{units.Diameter.Text(diameterMm)} outside diameter" : null,
            pipe.WallMm is { } wallMm ? $"{units.Wall.Text(wallMm)} wall" : null,
            pipe.Grade is { } grade ? $"grade {grade}" : null,
            pipe.CoverM is { } coverM ? $"{units.Cover.Text(coverM)} of cover" : null,
        ];
        return parts.Any(part => part is not null) ? $"{string.Join(", ", parts.OfType<string>())}." : "The study does not describe it.";
    }

    private static string SubstanceWords(string substance) => substance switch
    {
        "co2-dense" => "Dense-phase CO2",
        "co2-gas" => "Gaseous CO2",
        "natural-gas" => "Natural gas",
        "gasoline" => "Gasoline",
        _ => substance,
    };

    private static IEnumerable<(string, string)> Risk(JobResult result)
    {
        if (result.Basis is { } basis)
        {
            var rate = result.Units().Rate;
            var ruptures = result.BasisRupturePerKmYear is { } perKmYear
                ? $" In open country that is {rate.Number(perKmYear)} ruptures {rate.Symbol}."
                : "";
            var stated = result.Drawn().GivenKeys.Except(["failure.basis", "failure.other_bases"])
                .Any(key => SettingKey.IsUnder(key, "failure"))
                ? " The study sets some failure keys of its own, which are listed under Settings."
                : "";
            yield return ("Risk", "From the built-in screening model.");
            yield return ("Failure rates", $"On the {basis} basis{BasisMeaning(basis)}.{ruptures}{stated}");
        }
        else if (Terms.WeighsRisk(result) && result.Text("risk.transect") is { } file)
        {
            yield return ("Risk", $"From the imported transect, {file}.");
            yield return ("Failure rates", "Those behind the imported transect, which RouteScreen has not seen.");
        }

        if (MethodPage.Screens(result)
            && result.Number("screening.threshold") is { } threshold
            && result.Number("screening.allowance") is { } allowance
            && result.Number("screening.window_m") is { } windowM)
        {
            yield return ("Screening limits", $"{Figures.Risk(threshold)} expected casualties a year from any "
                + $"{result.Units().Distance.Text(windowM)} of pipe (the threshold), and {Figures.Risk(allowance)} at one site, road or "
                + "run of isolated dwellings (the allowance).");
        }
    }

    private static IEnumerable<(string, string)> Criteria(JobResult result)
    {
        var assessed = result as AssessmentResult;
        if (assessed?.Whole(assessed.Screened) is { } screened)
        {
            yield return ("Separation distances", $"{SeparationWords.OfEveryType(screened)}.");
        }

        if ((assessed?.Classification ?? result as ClassificationResult)?.Routes.SelectMany(route => route.LeadingCodes).Distinct().ToList()
            is { Count: > 0 } codes)
        {
            yield return ("Design codes", $"{string.Join(", ", codes.Select(code => code.Title()))}.");
        }

        if ((assessed?.Qra ?? result as QraResult)?.Criterion is { } criterion)
        {
            var length = result.Units().Distance.Text(criterion.CaseM);
            yield return ("FN criterion", $"{criterion.Title}, counting {criterion.Counts} from each {length} of pipe.");
        }
    }

    private static string BasisMeaning(string basis) => basis switch
    {
        "new-build" => ": modern, dry, tough and protected pipe with a thick wall, on stable ground",
        "historical" => ": a whole fleet's history, old and thin pipe included, adjusted for this pipe's wall and protection",
        "us-experience" => ": the average US line of the same fluid, whatever its wall, age or ground",
        _ => "",
    };

    private static IEnumerable<(string, string)> Layers(JobResult result)
    {
        var roles = result.Inputs.Select(input => input.Role.Split('.')[0].Replace('_', ' ')).Distinct().ToList();
        return roles.Count == 0 ? [] : [("Data read", $"{string.Join(", ", roles)}.")];
    }
}
