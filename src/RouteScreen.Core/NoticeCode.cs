namespace RouteScreen;

/// <summary>What a notice is about. Results give it in snake_case, so a released name never changes.</summary>
internal enum NoticeCode
{
    // Reading files
    TextEncoding,
    Duplicates,
    ColumnNotRead,
    ValueOverridden,
    FeaturesLeftOut,
    Joined,
    UnmatchedRows,
    CountMissing,
    ZeroValue,
    CoordinateSystem,
    DoubtfulPosition,
    ShapesRepaired,
    WrongKindOfLayer,
    PartNotRead,
    IncompleteData,
    DoubtfulUnit,

    // Settings and words
    KeyWithoutEffect,
    UnknownWord,

    // Routes
    RouteLeftOut,
    GapBridged,
    RouteInParts,
    RoutesEndToEnd,
    RoutesSideBySide,
    RoutesEdited,
    ShortRoute,

    // People, sites and roads
    NoLayer,
    OutsideCoverage,
    NearCoverageEdge,
    UnsurveyedLand,
    PeopleEstimated,
    BuildingsEstimated,
    CountsDisagree,
    OutlinesOverlap,
    PeopleSpreadEvenly,
    SiteCeiling,
    SiteHours,
    SitesJoined,
    RoadsJoined,
    RailwayNotCounted,
    Downhill,
    NoGroundLevel,

    // Failure rates and consequences
    ModelLimits,
    OutsideModelRange,
    InventoryCap,
    UnevenWind,
    StatedRates,
    LeaksEstimated,
    BasisConditions,
    BasisNotMet,
    WeatherRecord,
    Landslide,
    HitRateArea,
    CrossingNotRated,
    PipeDataMissing,

    // Clouds on terrain
    CloudNotValidated,
    CloudAtEdge,
    CloudInGap,
    CloudCellsCoarse,
    CloudStillSpreading,
    ReleaseMoved,
    ReleaseOffRoute,
    ZoneSampled,
    CloudNotFollowed,

    // Imported transects
    TransectTail,
    TransectRises,
    TransectScaled,
    SavedTransect,
    TransectMeaning,

    // Jobs
    CodeScope,
    ClassUnknown,
    ClassAssumption,
    Setback,
    Place,
    CouldAffect,
    WaterCrossing,
    Infringement,
    Comparison,
    CriterionScope,
    RangeLeavesOutWorse,
    Development,
    ZonesUnderstate,
    NotifiedZones,
    NoZones,
    NoMitigation,
    AlreadyFlagged,
    Search,
    NoLand,
    NotPriced,
    StepSkipped,

    // Decisions
    Corrected,
    DecisionUnused,
    AcceptanceLapsed,
}
