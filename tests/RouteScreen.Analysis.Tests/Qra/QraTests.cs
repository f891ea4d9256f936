using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Tests.Transects;
using RouteScreen.IO;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Tests.Qra;

public class QraTests
{
    private static readonly StudyData Village = Pipes.Study("natural-gas") with
    {
        Areas = [Made.Zone(1800, 100, 400, 200, 300, "Village")],
    };

    [Theory]
    [InlineData("co2-dense", 700)]
    [InlineData("co2-gas", 250)]
    [InlineData("natural-gas", 150)]
    [InlineData("gasoline", 40)]
    public void The_pairs_sum_to_the_rolling_ev_and_hardly_move_with_finer_steps(string substance, double scaleM)
    {
        var random = new Random(3);
        for (var trial = 0; trial < 2; trial++)
        {
            double Any(double mostM) => mostM * random.NextDouble();
            var data = Pipes.Study(substance, Invariant($"LINESTRING (0 0, 1200 0, 2200 {-Any(900)})")) with
            {
                Areas = [Made.Zone(400 + Any(500), Any(scaleM), 50 + Any(scaleM), 20 + Any(scaleM), 50 + Any(300))],
                Dwellings = Made.Homes([.. Enumerable.Range(0, 30).Select(_ => (Any(2000), -Any(1.5 * scaleM)))]),
            };

            var (coarse, fine) = (Whole(data), Whole(data, qra => qra with { StepM = 12.5, Directions = 144 }));

            Close.To(data.Only().WorstKm.Ev, coarse.HighestEv, 0.03);
            Close.To(coarse.Ev, coarse.Pairs.Sum(pair => pair.N * pair.F), 1e-4);
            Close.To(coarse.Ev, coarse.Contributors.Sum(each => each.Ev), 1e-4);
            Close.To(coarse.HighestEv, fine.HighestEv, 0.02);
            Assert.All(coarse.Fn, point => Assert.True(point.N * point.F <= coarse.Ev * 1.0001));
        }
    }

    [Fact]
    public void The_chosen_sections_meet_the_criterion_when_the_study_takes_them()
    {
        using var scratch = new Scratch();
        foreach (var file in Directory.GetFiles(Repository.PathOf("samples/estate-fn")))
        {
            File.Copy(file, scratch.PathOf(Path.GetFileName(file)));
        }

        StretchQra Run(params string[] changes) => QraAssessor
            .Run(StudyFile.Load(scratch.PathOf("study.toml"), [$"sites.file={scratch.PathOf("school.csv")}", .. changes]))
            .Routes[0].Stretches[0];
        var before = Run();
        File.AppendAllText(scratch.PathOf("study.toml"), "\n" + before.Chosen.SectionsToml);
        var after = Run();
        var finer = Run("qra.step_m=6", "qra.directions=288");

        Assert.InRange(after.CriterionRatio.Value, 0, 0.95);
        Assert.Equal(QraVerdict.MeetsCriterion, finer.Verdict);
        Assert.Equal(QraVerdict.ExceedsCriterion, before.Verdict);
        Assert.Equal(QraVerdict.MeetsCriterion, after.Verdict);
        Close.To(before.Chosen.CriterionRatio, after.CriterionRatio.Value, 1e-9);
        Assert.Equal(before.Mitigation.Where(option => option.MeetsCriterion).Min(option => option.Cost), before.Chosen.Cost);

        var slabs = before.Mitigation.Single(option => option.Measures == "slabs");
        Close.To(250 * slabs.LengthM, slabs.Cost.Value, 1e-9);
        Close.To(slabs.Cost.Value / (40 * slabs.AvertedPerYear) / 1_336_800, slabs.Disproportion.Value, 1e-9);
        Assert.Equal(slabs.Disproportion <= 10, slabs.ReasonablyPracticable);
    }

    [Fact]
    public void A_range_that_stops_short_of_worse_pipe_is_warned_of()
    {
        var town = Village with { Areas = [Made.Zone(2300, 30, 400, 200, 5000)] };
        bool Warns(double fromM, double toM) =>
            Run(town, qra => qra with { FromM = fromM, ToM = toM }).Warnings.Any(warning => warning.Contains("leaves out worse pipe"));

        Assert.True(Warns(1000, 2000));
        Assert.False(Warns(1500, 3500));
    }

    [Fact]
    public void A_case_length_slides_across_a_joint_between_parts()
    {
        var west = Village.Routes[0] with { Lines = Made.Wkt("LINESTRING (0 0, 2000 0)") };
        var east = west with { Lines = Made.Wkt("LINESTRING (2000 0, 4000 0)"), Pipe = west.Pipe with { BpdM = 60 } };
        var data = Village with { Routes = [west, east], Areas = [Made.Zone(1800, 100, 400, 200, 30)] };

        var parts = Run(data, qra => qra with { Route = west.Name, FromM = 0 }).Routes;

        var whole = Whole(data with { Routes = Village.Routes });
        Assert.Equal(2, parts.Count);
        Assert.All(parts, part => Close.To(whole.CriterionRatio.Value, part.Stretches[0].CriterionRatio.Value, 0.01));
        Assert.All(parts, part => Assert.Empty(part.Stretches[0].Gaps));
        Assert.Equal(
            QraVerdict.MeetsCriterion,
            Run(data, qra => qra with { Route = parts[0].Name, ToM = 1000 }).Routes[0].Stretches[0].Verdict);

        var crowded = data with { Areas = [Made.Zone(1800, 100, 400, 200, 3000)] };
        Assert.All(Run(crowded, qra => qra).Routes, part =>
            Assert.Contains(part.Stretches.SelectMany(stretch => stretch.FlaggedFor), reason => reason.Contains("across the join")));
    }

    [Fact]
    public void Closer_valves_cut_a_co2_lines_curve()
    {
        var data = Pipes.Study("co2-dense") with { Areas = [Made.Zone(1500, 700, 800, 400, 2000)] };
        data = data with { Settings = data.Settings with { Failure = new() { Basis = "historical" } } };

        var stretch = Whole(data, qra => qra with { Measures = [Measure.Valves], Sensitivity = true });

        Assert.True(Assert.Single(stretch.Mitigation).CriterionRatio < stretch.CriterionRatio);
        Assert.Equal(["Failure rate", "Failure basis", "Source dilution", "Rupture jet", "Leak jets", "Air changes in a house", "Weather"],
            stretch.Sensitivity.Select(trial => trial.Input).Distinct());
        Assert.True(stretch.Sensitivity.Single(trial => trial.Change == "every night F2").Ev > stretch.Ev);
        Assert.True(Whole(data, qra => qra with { Criterion = "dutch" }).Ev < stretch.Ev);
    }

    [Fact]
    public void A_criterion_brings_its_own_case_length()
    {
        var own = new OwnCriterion { CaseM = 500, Points = [new() { N = 100, F = 2e-6 }, new() { N = 1, F = 2e-4 }] };
        var (td1, mine) = (Whole(Village, qra => qra with { Criterion = "igem-td1" }),
            Whole(Village, qra => qra with { Own = own with { CaseM = 1600 } }));

        Assert.Equal(1600, td1.WorstKm.ToM - td1.WorstKm.FromM);
        Close.To(td1.CriterionRatio.Value * 1.6 / 2, mine.CriterionRatio.Value, 1e-9);
        Assert.Contains(Run(Village).Unconfirmed, note => note.StartsWith("qra.criterion pd8010", StringComparison.Ordinal));
        Assert.Contains(
            Run(Village, qra => qra with { Criterion = "dutch" }).Warnings,
            warning => warning.Contains("not flagged may exceed"));
    }

    [Fact]
    public void A_short_range_is_judged_by_the_worst_kilometre_that_holds_it() =>
        Close.To(
            Whole(Village).CriterionRatio.Value, Whole(Village, qra => qra with { FromM = 1950, ToM = 2000 }).CriterionRatio.Value, 0.01);

    [Fact]
    public void Missing_data_never_meets_the_criterion()
    {
        var empty = Pipes.Study("natural-gas");

        Assert.Equal(QraVerdict.MeetsCriterion, Whole(empty).Verdict);
        Assert.Equal(
            QraVerdict.Incomplete, Whole(empty with { Sites = [new("Hall", "school", Made.Wkt("POINT (2000 100)"), null)] }).Verdict);
        Assert.Equal(QraVerdict.Incomplete, Whole(empty with { Coverage = Made.Rectangle(-1000, -1000, 3000, 2000) }).Verdict);
    }

    [Fact]
    public void A_conflict_stays_open_however_low_the_curve()
    {
        var home = Pipes.Study("natural-gas") with { Sites = [new("Home", "care_home", Made.Wkt("POINT (2000 10)"), 2)] };

        var stretch = Whole(home);

        Assert.InRange(stretch.CriterionRatio.Value, 0, 1);
        Assert.Equal(QraVerdict.Incomplete, stretch.Verdict);
        Assert.Contains(stretch.Gaps, gap => gap.Contains("too near", StringComparison.Ordinal));
    }

    [Fact]
    public void A_road_gives_the_same_however_it_is_drawn_and_agrees_with_screening()
    {
        static StudyData With(params string[] lines) =>
            Pipes.Study("co2-dense") with { Roads = [.. lines.Select(line => new Road("M1", "motorway", Made.Wkt(line), 60_000))] };
        var one = With("LINESTRING (2000 -3000, 2000 3000)");
        var two = With("LINESTRING (2000 -3000, 2000 130)", "LINESTRING (2000 3000, 2000 130)", "LINESTRING (2020 3000, 2020 -3000)");
        QraSettings AllPipe(QraSettings qra) =>
            qra with { Own = new() { CaseM = 4000, Points = [new() { N = 1, F = 1 }, new() { N = 2, F = 1 }] } };

        Close.To(one.Only().Roads[0].Ev.Value, Whole(one, AllPipe).Ev, 0.03);
        Close.To(Whole(one).HighestEv, Whole(two).HighestEv, 0.02);
    }

    [Fact]
    public void An_imported_transect_gives_a_bound_and_no_curve()
    {
        var data = Made.Empty with { Areas = [Made.Zone(9000, 100, 1000, 1000, 20_000)] };

        var stretch = Assert.Single(Run(data).Routes[0].Stretches);

        Assert.Equal(QraVerdict.NeedsSpecialist, stretch.Verdict);
        Assert.Empty(stretch.Fn);
        Close.To(data.Only().WorstKm.Ev / 100, stretch.FnBound.Single(point => point.N == 100).F, 1e-3);
    }

    [Theory]
    [InlineData("8:30-16", "Mon-Fri", "sep-jul", 8.5, 7.5, 0b0011111, 0b1111_0111_1111)]
    [InlineData("22-6", "fri-sun,wed", "4-5", 22, 8, 0b1110100, 0b11000)]
    public void Opening_hours_are_read(string hours, string days, string months, double opens, double length, int dayBits, int monthBits) =>
        Assert.Equal(new Schedule(opens, length, dayBits, monthBits), OpeningHours.Of(Open(hours, days, months)));

    [Theory]
    [InlineData("mornings", "mon", "jan")]
    [InlineData("8-25", "mon", "jan")]
    [InlineData("8-16", "8", "jan")]
    [InlineData("8-16", "mon", "4-13")]
    public void Unreadable_hours_are_refused(string hours, string days, string months) =>
        Assert.StartsWith(
            "sites.csv, row 2: open_",
            Assert.Throws<InputException>(() => OpeningHours.Of(Open(hours, days, months))).Message);

    [Fact]
    public void Bad_settings_are_refused()
    {
        Assert.Contains("no route named", Refusal(qra => qra with { Route = "Other" }));
        Assert.Contains("4,000 m", Refusal(qra => qra with { FromM = 3000, ToM = 9000 }));
        Assert.Contains("in that order", Refusal(qra => qra with { FromM = 3000, ToM = 1000 }));
        Assert.Contains("hong-kong", Refusal(qra => qra with { Criterion = "french" }));
        Assert.Contains("two or more", Refusal(qra => qra with { Own = new() { Points = [new() { N = 1, F = 1e-4 }] } }));

        static string Refusal(Func<QraSettings, QraSettings> change) => Assert.Throws<InputException>(() => Run(Village, change)).Message;
    }

    [Fact]
    public void A_run_can_be_cancelled_from_its_progress()
    {
        using var cancel = new CancellationTokenSource();
        var progress = new Listener(report => (report.Stage == "Assessing stretches" ? cancel : null)?.Cancel());

        Assert.ThrowsAny<OperationCanceledException>(
            () => QraAssessor.Run(new Study(Village.Set(settings => settings with { Qra = new() { FromM = 0 } })), progress, cancel.Token));
    }

    private static Site Open(string hours, string days, string months) => new(null, null, Made.Wkt("POINT (0 0)"), 1)
    {
        Attributes = new(
            "sites.csv, row 2", new Dictionary<string, object> { ["open_hours"] = hours, ["open_days"] = days, ["open_months"] = months }),
    };

    private static QraResult Run(StudyData data, Func<QraSettings, QraSettings> change = null) =>
        QraAssessor.Run(new Study(data.Set(settings => settings with { Qra = change?.Invoke(settings.Qra) ?? settings.Qra })));

    private static StretchQra Whole(StudyData data, Func<QraSettings, QraSettings> change = null) =>
        Assert.Single(Run(data, qra => (change ?? (same => same))(qra with { FromM = 0 })).Routes[0].Stretches);

    private sealed class Listener(Action<JobProgress> listen) : IProgress<JobProgress>
    {
        public void Report(JobProgress value) => listen(value);
    }
}
