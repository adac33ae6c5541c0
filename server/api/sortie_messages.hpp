#pragma once

#include "bioconaid/v1/sortie_service.pb.h"
#include "sortie/report/review.hpp"
#include "sortie/report/timeline.hpp"

/// Sorties to the wire. Lists are cut short, and say so, where a message would outgrow gRPC's 4 MB.
namespace bioconaid::server::debrief {

sortie::WhatIf read(const v1::WhatIf& message);

/// Leaves `recording` as it is.
void write(const sortie::Reader& reader, v1::Sortie& message);
void write(const sortie::Reader& reader, v1::GetSortieResponse& message);
void write(const sortie::Reader& reader, google::protobuf::RepeatedPtrField<v1::DebriefQuestion>& questions);
void write(const sortie::Timeline& timeline, v1::GetSortieTimelineResponse& message);
void write(const sortie::Moment& moment, double time_s, v1::GetSortieInstantResponse& message);
void write_comparison(const sortie::SortieView& first, const sortie::SortieView& second,
                      v1::CompareSortiesResponse& message);

}  // namespace bioconaid::server::debrief
