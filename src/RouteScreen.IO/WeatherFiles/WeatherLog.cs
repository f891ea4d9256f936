using RouteScreen.Hazards.Consequences;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.WeatherFiles;

/// <summary>One row of a weather file. Whatever the row lacks is null.</summary>
internal readonly record struct Observation(
    double? WindMS, double? FromDeg, double? SunshineWM2, double? CloudShare, Period? Period = null, Stability? Stability = null);

/// <summary>Checks a weather file's rows, gives each its class, and says what was missing.</summary>
internal sealed class WeatherLog(SourceRequest request)
{
    /// <summary>Above any hourly mean but a hurricane's, and below the 99 that often stands for a gap.</summary>
    private const double StrongestMS = 60;

    /// <summary>No inhabited lowland averages this much, but ordinary winds in knots or km/h do.</summary>
    private const double DoubtfulMeanMS = 9;

    /// <summary>Somewhat over the sunshine above the atmosphere.</summary>
    private const double BrightestWM2 = 1600;

    /// <summary>A sensor's offset at night, in either direction.</summary>
    private const double DarkWM2 = 5;

    private const double LeastCompleteShare = 0.9;
    private const int HoursInAYear = 8760;

    /// <summary>Daylight fills about half of any year, and a record far from that has mistaken its nights.</summary>
    private const double MostDayShare = 0.65;

    private readonly List<WeatherHour> _hours = [];
    private int _rows;
    private int _cloudUnknown;
    private int _directionUnknown;

    /// <summary>A row with no wind, or too little to give it a class and a period, is counted and left out.</summary>
    public void Add(Observation row, string place)
    {
        if (++_rows > Limits.WeatherRows)
        {
            throw Limits.Exceeded(request.File.Given, Limits.WeatherRows, "rows of weather", "Keep a few years of hourly rows.");
        }

        Check(row.WindMS, 0, StrongestMS, "the wind, in m/s,", place);
        Check(row.FromDeg, 0, 360, "the wind's direction", place);
        Check(row.SunshineWM2, -DarkWM2, BrightestWM2, "the sunshine, in W/m²,", place);
        Check(row.CloudShare, 0, 1, "the cloud, as a share of the sky,", place);
        if (row.WindMS is not { } windMS || PeriodOf(row) is not { } period)
        {
            return;
        }

        if ((row.Stability ?? Classify(row, windMS, period)) is { } stability)
        {
            _directionUnknown += row.FromDeg is null && windMS > 0 ? 1 : 0;
            _hours.Add(new(period, stability, windMS, row.FromDeg));
        }
    }

    public IReadOnlyList<WeatherHour> Finish()
    {
        var leftOut = _rows - _hours.Count;
        if (_hours.Count < LeastCompleteShare * _rows)
        {
            throw request.Error(
                $"{Figures.Whole(leftOut)} of its {Figures.Count(_rows, "row")} lack the wind, or what sets the stability class. "
                + "Nine in ten must be complete. Fill the gaps, or use another station or year.");
        }

        var days = _hours.Count(hour => hour.Period == Period.Day);
        if (days == 0 || days == _hours.Count)
        {
            var lacking = days == 0 ? "daylight" : "night";
            throw request.Error($"it has no hours of {lacking}. Give whole days, and a year of them if you can.");
        }

        if (leftOut > 0)
        {
            request.Note(NoticeCode.WeatherRecord, $"it has {Figures.Count(leftOut, "incomplete row")}, which the weather leaves out.");
        }

        Doubts((double)days / _hours.Count);
        return _hours;
    }

    private static Period? PeriodOf(Observation row) => row.Period ?? row.SunshineWM2 switch
    {
        null => null,
        > DarkWM2 => Period.Day,
        _ => Period.Night,
    };

    private Stability? Classify(Observation row, double windMS, Period period)
    {
        if (period == Period.Day)
        {
            return row.SunshineWM2 is { } sunshine ? Pasquill.ByDay(windMS, sunshine) : null;
        }

        _cloudUnknown += row.CloudShare is null ? 1 : 0;
        return Pasquill.ByNight(windMS, row.CloudShare);
    }

    private void Doubts(double dayShare)
    {
        if (_hours.Count < LeastCompleteShare * HoursInAYear)
        {
            request.Warn(
                NoticeCode.WeatherRecord,
                $"it holds only {Figures.Count(_hours.Count, "hour")}, and may miss the still nights that matter most. Give a whole year.");
        }
        else if (dayShare > MostDayShare)
        {
            request.Warn(
                NoticeCode.WeatherRecord,
                Invariant($"{100 * dayShare:0}% of its hours are day, so nights are too few. Check that it covers whole days."));
        }

        var meanMS = _hours.Average(hour => hour.WindMS);
        if (meanMS > DoubtfulMeanMS)
        {
            request.Warn(
                NoticeCode.DoubtfulUnit,
                Invariant($"its mean wind is {meanMS:0.0} m/s, which is very high and lowers the risk. Check the unit and the height."));
        }

        if (_cloudUnknown > 0)
        {
            request.Note(
                NoticeCode.WeatherRecord,
                $"no cloud cover is given for {Figures.Count(_cloudUnknown, "hour")} of night. A clear sky is taken, which is cautious.");
        }

        if (_directionUnknown > 0)
        {
            var level = _directionUnknown > (1 - LeastCompleteShare) * _hours.Count ? NoticeLevel.Decisive : NoticeLevel.Note;
            request.Tell(
                NoticeCode.WeatherRecord,
                level,
                $"no direction is given for {Figures.Count(_directionUnknown, "hour")} of wind, so each direction takes an equal share.");
        }
    }

    private void Check(double? value, double least, double most, string what, string place)
    {
        if (value < least || value > most)
        {
            throw new InputException(
                Invariant($"{request.File}, {place}: {what} is {value:G6}, but must be from {least} to {most}. ")
                + "Correct it, or leave the cell blank if the value is missing.");
        }
    }
}
