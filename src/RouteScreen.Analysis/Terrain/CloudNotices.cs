namespace RouteScreen.Analysis.Terrain;

/// <summary>What a result must say if it rests on clouds that were followed over the ground.</summary>
internal static class CloudNotices
{
    public static Notice NotValidated { get; } = Notice.Note(
        NoticeCode.CloudNotValidated,
        "The cloud model has not been checked against a measured release on a slope. Trust the way that a cloud goes more than its "
        + "strength. The wind ignores the hills, and there are no trees or buildings. On flat ground it reaches further than the "
        + "transect's model.");

    public static IEnumerable<Notice> Of(CloudDoubts doubts, CloudSettings settings)
    {
        yield return NotValidated;
        var harm = Invariant($"{settings.HarmPercent:0.##}% CO2");
        if (doubts.HasFlag(CloudDoubts.AtEdge))
        {
            yield return Notice.Decisive(
                NoticeCode.CloudAtEdge,
                $"{harm} reaches the edge of the grid, {Figures.Kilometres(settings.ExtentM)} from the release, "
                + "and is not followed beyond it. Raise cloud.extent_m.");
        }

        if (doubts.HasFlag(CloudDoubts.InGap))
        {
            yield return Notice.Decisive(
                NoticeCode.CloudInGap,
                $"{harm} reaches land with no ground level, which is crossed as if it were flat. Give elevation that covers it.");
        }

        if (doubts.HasFlag(CloudDoubts.BeyondData))
        {
            yield return Notice.Decisive(
                NoticeCode.NearCoverageEdge,
                $"{harm} runs downhill out of the population data, so people may be missing. "
                + "Add data for that land, or a coverage polygon if it is empty.");
        }

        if (doubts.HasFlag(CloudDoubts.NarrowValley))
        {
            yield return Notice.Decisive(
                NoticeCode.CloudCellsCoarse,
                $"{harm} runs down a valley only one or two cells wide, and finer cells may carry it further. "
                + Invariant($"Try cloud.cell_m = {settings.CellM / 2:0.#}, with heights as fine if you have them."));
        }

        if (doubts.HasFlag(CloudDoubts.SmallCloud))
        {
            yield return Notice.Decisive(
                NoticeCode.CloudCellsCoarse,
                $"{harm} covers too few cells of {Figures.Metres(settings.CellM)} to be resolved, so it may be understated. "
                + "Lower cloud.cell_m, and cloud.extent_m with it.");
        }

        if (doubts.HasFlag(CloudDoubts.StillSpreading))
        {
            yield return Notice.Decisive(
                NoticeCode.CloudStillSpreading,
                Invariant($"{harm} is still spreading after {settings.DurationMin:0.#} minutes, when the run ends. ")
                + "Raise cloud.duration_min.");
        }
    }
}
