//! The statements that can be decided without building their operands.

use super::{Comparison, Property, Statement};
use crate::claims::lazy::Asked;
use crate::error::Result;
use crate::spec::Scope;

impl Statement {
    /// Whether this, with any `not` removed, asks only which words its operands hold.
    pub fn can_explore(&self) -> bool {
        match self {
            Self::Not(statement) => statement.can_explore(),
            Self::Compare {
                comparison,
                relation,
                ..
            } => relation.is_none() && matches!(comparison, Comparison::Equal | Comparison::Subset),
            Self::Has { property, .. } => matches!(property, Property::Empty | Property::Universal),
            Self::Each(_) | Self::NotRegular { .. } => false,
        }
    }

    /// What this asks, if it is such a statement and one of its operands was left unbuilt.
    pub(super) fn about_unbuilt(&self, scope: &Scope) -> Result<Option<Asked>> {
        Ok(match self {
            Self::Compare {
                comparison,
                left,
                right,
                relation: None,
            } if scope.is_unbuilt(left) || scope.is_unbuilt(right) => {
                let (left, right) = (scope.operand(left)?, scope.operand(right)?);
                match comparison {
                    Comparison::Equal => Some(Asked::Equal(left, right)),
                    Comparison::Subset => Some(Asked::Subset(left, right)),
                    Comparison::SameTable | Comparison::Isomorphic => None,
                }
            }
            Self::Has {
                name,
                property: Property::Empty,
            } if scope.is_unbuilt(name) => Some(Asked::Empty(scope.operand(name)?)),
            Self::Has {
                name,
                property: Property::Universal,
            } if scope.is_unbuilt(name) => Some(Asked::Universal(scope.operand(name)?)),
            Self::Not(_)
            | Self::Compare { .. }
            | Self::Has { .. }
            | Self::Each(_)
            | Self::NotRegular { .. } => None,
        })
    }
}
