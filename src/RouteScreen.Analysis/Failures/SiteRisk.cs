using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Failures;

/// <summary>The risk to people who are there for part of the time. Unknown hours take the worse of day and night.</summary>
internal static class SiteRisk
{
    /// <summary>One person's yearly risk at a distance from a long straight pipe.</summary>
    public static double At(RiskModel model, Exposure exposure, Attendance attendance, double distanceM)
    {
        if (attendance.IsAlways || !model.KnowsPeriods)
        {
            return attendance.ShareOfMeanRisk * model.CurveOf(exposure).At(distanceM);
        }

        var day = model.ForSums(exposure, Period.Day).At(distanceM);
        var night = model.ForSums(exposure, Period.Night).At(distanceM);
        return attendance.Arrangements().Max(shares => shares.Day * day + shares.Night * night);
    }

    /// <summary>Some people's expected casualties a year from each piece of a pipe.</summary>
    public static double[] EvByPiece(RouteRisk pipe, List<Group> people, Exposure exposure, Attendance attendance)
    {
        if (attendance.IsAlways || !pipe.Models[0].KnowsPeriods)
        {
            return Array.ConvertAll(pipe.EvByPiece(people, exposure), ev => attendance.ShareOfMeanRisk * ev);
        }

        var arrangements = attendance.Arrangements();
        var day = pipe.EvByPiece(people, exposure, Period.Day);
        var night = pipe.EvByPiece(people, exposure, Period.Night);
        var worse = new double[day.Length];
        foreach (var shares in arrangements)
        {
            for (var i = 0; i < worse.Length; i++)
            {
                worse[i] = Math.Max(worse[i], shares.Day * day[i] + shares.Night * night[i]);
            }
        }

        return worse;
    }

    /// <summary>Whether day or night is the worse time to be at a distance from the pipe.</summary>
    public static Period WorsePeriod(RiskModel model, Exposure exposure, double distanceM) =>
        model.ForSums(exposure, Period.Night).At(distanceM) > model.ForSums(exposure, Period.Day).At(distanceM) ? Period.Night : Period.Day;
}
